# One pod, as SQLite has one writer. While it is away, only edits wait.
apiVersion: apps/v1
kind: StatefulSet
metadata: {name: wazn-lexicon}
spec:
  serviceName: wazn-lexicon
  replicas: 1
  selector:
    matchLabels: {app.kubernetes.io/name: wazn-lexicon}
  template:
    metadata:
      labels: {app.kubernetes.io/name: wazn-lexicon}
    spec:
      containers:
        - name: server
          args: [serve, lexicon]
          env:
            - {name: WAZN_DATA, value: /data}
            - name: WAZN_TOKEN
              valueFrom:
                secretKeyRef: {name: wazn, key: token}
          resources:
            requests: {cpu: 250m, memory: 512Mi}
            limits: {memory: 2Gi}
          volumeMounts:
            - {name: data, mountPath: /data}
  volumeClaimTemplates:
    - metadata: {name: data}
      spec:
        accessModes: [ReadWriteOnce]
        resources:
          requests: {storage: 2Gi}
---
apiVersion: v1
kind: Service
metadata: {name: wazn-lexicon}
spec:
  clusterIP: None
  selector: {app.kubernetes.io/name: wazn-lexicon}
  ports:
    - {name: grpc, port: 50051, appProtocol: grpc}
