# It holds no token: editors type theirs.
apiVersion: apps/v1
kind: Deployment
metadata: {name: wazn-console}
spec:
  selector:
    matchLabels: {app.kubernetes.io/name: wazn-console}
  template:
    metadata:
      labels: {app.kubernetes.io/name: wazn-console}
    spec:
      containers:
        - name: server
          image: wazn:0.1.0
          command: [wazn]
          args: [console, --listen, "0.0.0.0:8080"]
          env:
            - {name: WAZN_ANALYZER, value: "wazn-analyzer:50051"}
            - {name: WAZN_GENERATOR, value: "wazn-generator:50051"}
            - {name: WAZN_LEXICON, value: "wazn-lexicon:50051"}
          ports:
            - {name: http, containerPort: 8080}
          readinessProbe:
            httpGet: {port: 8080, path: /healthz}
          livenessProbe:
            httpGet: {port: 8080, path: /healthz}
            initialDelaySeconds: 10
          resources:
            requests: {cpu: 50m, memory: 128Mi}
            limits: {memory: 512Mi}
          volumeMounts:
            - {name: uploads, mountPath: /tmp}
      volumes:
        - name: uploads
          emptyDir: {sizeLimit: 1Gi}
---
apiVersion: v1
kind: Service
metadata: {name: wazn-console}
spec:
  selector: {app.kubernetes.io/name: wazn-console}
  ports:
    - {name: http, port: 8080}
---
apiVersion: networking.k8s.io/v1
kind: NetworkPolicy
metadata: {name: wazn-console}
spec:
  podSelector:
    matchLabels: {app.kubernetes.io/name: wazn-console}
  policyTypes: [Ingress, Egress]
  ingress:
    - from:
        - podSelector:
            matchLabels: {wazn-editor: "true"}
      ports: [{port: 8080}]
  egress:
    - to:
        - podSelector:
            matchLabels: {app.kubernetes.io/part-of: wazn}
      ports: [{port: 50051}]
