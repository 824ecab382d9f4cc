apiVersion: apps/v1
kind: Deployment
metadata: {name: wazn}
spec:
  strategy:
    rollingUpdate: {maxUnavailable: 0}
  template:
    spec:
      topologySpreadConstraints:
        - maxSkew: 1
          topologyKey: kubernetes.io/hostname
          whenUnsatisfiable: ScheduleAnyway
          labelSelector:
            matchLabels: {}
      containers:
        - name: server
          env:
            - {name: WAZN_LEXICON, value: "wazn-lexicon:50051"}
          resources:  # one worker: see docs/sizing.md
            requests: {cpu: "1", memory: 256Mi}
            limits: {memory: 768Mi}
---
# Headless, so that a client learns every pod's address and spreads its calls over them.
apiVersion: v1
kind: Service
metadata: {name: wazn}
spec:
  clusterIP: None
  ports:
    - {name: grpc, port: 50051, appProtocol: grpc}
---
apiVersion: autoscaling/v2
kind: HorizontalPodAutoscaler
metadata: {name: wazn}
spec:
  scaleTargetRef: {apiVersion: apps/v1, kind: Deployment, name: wazn}
  minReplicas: 2
  maxReplicas: 10
  metrics:
    - type: Resource
      resource:
        name: cpu
        target: {type: Utilization, averageUtilization: 60}
---
apiVersion: policy/v1
kind: PodDisruptionBudget
metadata: {name: wazn}
spec:
  maxUnavailable: 1
  selector:
    matchLabels: {}
