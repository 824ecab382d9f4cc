# What the three Wazn services share.
apiVersion: apps/v1
kind: Deployment
metadata: {name: any}
spec:
  template:
    metadata:
      annotations: {prometheus.io/scrape: "true", prometheus.io/port: "9090"}
    spec:
      terminationGracePeriodSeconds: 30  # more than the drain delay and the grace together
      containers:
        - name: server
          image: wazn:0.1.0
          command: [wazn]
          env:
            - name: REDIS_PASSWORD  # before the variable that uses it
              valueFrom:
                secretKeyRef: {name: wazn, key: redis-password}
            - {name: WAZN_LISTEN, value: "0.0.0.0:50051"}
            - {name: WAZN_HEALTH_LISTEN, value: "0.0.0.0:50052"}
            - {name: WAZN_METRICS_LISTEN, value: "0.0.0.0:9090"}
            - {name: WAZN_REDIS, value: "redis://:$(REDIS_PASSWORD)@wazn-redis:6379"}
            - {name: WAZN_DRAIN_DELAY, value: "5"}
            - {name: WAZN_GRACE, value: "20"}
            - {name: WAZN_MAX_CONNECTION_AGE, value: "60"}
          ports:
            - {name: grpc, containerPort: 50051}
            - {name: health, containerPort: 50052}
            - {name: metrics, containerPort: 9090}
          startupProbe:
            grpc: {port: 50052}
            periodSeconds: 1
            failureThreshold: 120
          readinessProbe:
            grpc: {port: 50052}
            periodSeconds: 2
            timeoutSeconds: 2
          livenessProbe:
            grpc: {port: 50052, service: liveness}
            periodSeconds: 10
            timeoutSeconds: 5
          volumeMounts:
            - {name: scratch, mountPath: /tmp}
      volumes:
        - name: scratch
          emptyDir: {sizeLimit: 1Gi}
