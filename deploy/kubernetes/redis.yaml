# One Redis with a disk. docs/cluster.md says how to make the secret that these files use.
apiVersion: v1
kind: Service
metadata:
  name: levelwright-redis
spec:
  selector: {app: levelwright-redis}
  ports: [{name: redis, port: 6379}]
---
apiVersion: apps/v1
kind: StatefulSet
metadata:
  name: levelwright-redis
spec:
  serviceName: levelwright-redis
  replicas: 1
  selector:
    matchLabels: {app: levelwright-redis}
  template:
    metadata:
      labels: {app: levelwright-redis}
    spec:
      automountServiceAccountToken: false
      securityContext: {runAsNonRoot: true, runAsUser: 999, fsGroup: 999}
      containers:
        - name: redis
          image: redis:7.0
          args: [redis-server, --requirepass, $(PASSWORD), --appendonly, "yes", --maxmemory, 2gb]
          env:
            - name: PASSWORD
              valueFrom:
                secretKeyRef: {name: levelwright, key: redis-password}
          ports: [{name: redis, containerPort: 6379}]
          readinessProbe:
            tcpSocket: {port: redis}
          resources:
            requests: {cpu: 500m, memory: 3Gi}
          volumeMounts: [{name: data, mountPath: /data}]
  volumeClaimTemplates:
    - metadata:
        name: data
      spec:
        accessModes: [ReadWriteOnce]
        resources:
          requests: {storage: 8Gi}
