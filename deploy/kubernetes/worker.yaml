# The nodes that run jobs. One that is stopped hands its jobs to the others.
apiVersion: apps/v1
kind: Deployment
metadata:
  name: levelwright-worker
spec:
  selector:
    matchLabels: {app: levelwright-worker}
  template:
    metadata:
      labels: {app: levelwright-worker}
    spec:
      automountServiceAccountToken: false
      enableServiceLinks: false
      containers:
        - name: levelwright
          image: levelwright
          imagePullPolicy: IfNotPresent
          # With no CPU limit there would be a worker for each of the machine's cores.
          args: [serve, --role, worker, --workers, "2", --log-format, json]
          env:
            - name: LEVELWRIGHT_API_KEYS
              valueFrom:
                secretKeyRef: {name: levelwright, key: api-keys}
            - name: PASSWORD
              valueFrom:
                secretKeyRef: {name: levelwright, key: redis-password}
            - name: LEVELWRIGHT_REDIS
              value: redis://:$(PASSWORD)@levelwright-redis
          ports: [{name: http, containerPort: 8080}]
          livenessProbe:
            httpGet: {path: /healthz, port: http}
          readinessProbe:
            httpGet: {path: /readyz, port: http}
          resources:
            requests: {cpu: "2", memory: 512Mi}
          securityContext:
            runAsNonRoot: true
            readOnlyRootFilesystem: true
            allowPrivilegeEscalation: false
            capabilities: {drop: [ALL]}
---
apiVersion: autoscaling/v2
kind: HorizontalPodAutoscaler
metadata:
  name: levelwright-worker
spec:
  scaleTargetRef: {apiVersion: apps/v1, kind: Deployment, name: levelwright-worker}
  minReplicas: 2
  maxReplicas: 16
  metrics:
    - type: Resource
      resource:
        name: cpu
        target: {type: Utilization, averageUtilization: 70}
