# A cache, with nothing on disk: the lexicon service fills it again.
apiVersion: apps/v1
kind: Deployment
metadata: {name: wazn-redis}
spec:
  replicas: 1
  strategy: {type: Recreate}
  selector:
    matchLabels: {app.kubernetes.io/name: wazn-redis}
  template:
    metadata:
      labels: {app.kubernetes.io/name: wazn-redis}
    spec:
      containers:
        - name: server
          image: redis:7.4-alpine
          command: [redis-server]
          args: [--bind, 0.0.0.0, --port, "6379", --requirepass, $(REDIS_PASSWORD), --save, "",
                 --maxmemory, 192mb, --maxmemory-policy, allkeys-lru]
          env:
            - name: REDIS_PASSWORD
              valueFrom:
                secretKeyRef: {name: wazn, key: redis-password}
          ports:
            - {name: redis, containerPort: 6379}
          readinessProbe:
            tcpSocket: {port: 6379}
            periodSeconds: 2
          livenessProbe:
            tcpSocket: {port: 6379}
          resources:
            requests: {cpu: 50m, memory: 64Mi}
            limits: {memory: 320Mi}
---
apiVersion: v1
kind: Service
metadata: {name: wazn-redis}
spec:
  selector: {app.kubernetes.io/name: wazn-redis}
  ports:
    - {name: redis, port: 6379}
