# The nodes that answer clients.
apiVersion: v1
kind: Service
metadata:
  name: levelwright
spec:
  selector: {app: levelwright-api}
  ports: [{name: http, port: 80, targetPort: http}]
---
apiVersion: apps/v1
kind: Deployment
metadata:
  name: levelwright-api
spec:
  selector:
    matchLabels: {app: levelwright-api}
  template:
    metadata:
      labels: {app: levelwright-api}
    spec:
      automountServiceAccountToken: false
      enableServiceLinks: false
      containers:
        - name: levelwright
          image: levelwright
          imagePullPolicy: IfNotPresent
          # With no CPU limit there would be a worker for each of the machine's cores.
          args: [serve, --role, api, --workers, "2", --log-format, json, --stop-delay, 5s]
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
          # Not /readyz: that fails on every node at once while Redis is away, though each can still
          # make levels.
          readinessProbe:
            httpGet: {path: /readyz/levels, port: http}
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
  name: levelwright-api
spec:
  scaleTargetRef: {apiVersion: apps/v1, kind: Deployment, name: levelwright-api}
  minReplicas: 2
  maxReplicas: 16
  metrics:
    - type: Resource
      resource:
        name: cpu
        target: {type: Utilization, averageUtilization: 70}
