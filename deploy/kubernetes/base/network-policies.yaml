# Wazn's pods reach each other and DNS, and Prometheus reaches them. All else is denied, but for the
# pods of this namespace that carry one of the two labels below.
apiVersion: networking.k8s.io/v1
kind: NetworkPolicy
metadata: {name: wazn}
spec:
  podSelector:
    matchLabels: {app.kubernetes.io/part-of: wazn}
  policyTypes: [Ingress, Egress]
  ingress:
    - from:
        - podSelector:
            matchLabels: {app.kubernetes.io/part-of: wazn}
      ports: [{port: 50051}, {port: 6379}]
    - from:
        - namespaceSelector:
            matchLabels: {kubernetes.io/metadata.name: monitoring}
      ports: [{port: 9090}]
  egress:
    - to:
        - podSelector:
            matchExpressions:
              - {key: app.kubernetes.io/name, operator: In, values: [wazn-lexicon, wazn-redis]}
      ports: [{port: 50051}, {port: 6379}]
    - ports: [{port: 53, protocol: UDP}, {port: 53, protocol: TCP}]
---
apiVersion: networking.k8s.io/v1
kind: NetworkPolicy
metadata: {name: wazn-clients}
spec:
  podSelector:
    matchExpressions:
      - {key: app.kubernetes.io/name, operator: In, values: [wazn-analyzer, wazn-generator]}
  policyTypes: [Ingress]
  ingress:
    - from:
        - podSelector:
            matchLabels: {wazn-client: "true"}
      ports: [{port: 50051}]
---
apiVersion: networking.k8s.io/v1
kind: NetworkPolicy
metadata: {name: wazn-editors}
spec:
  podSelector:
    matchLabels: {app.kubernetes.io/name: wazn-lexicon}
  policyTypes: [Ingress]
  ingress:
    - from:
        - podSelector:
            matchLabels: {wazn-editor: "true"}
      ports: [{port: 50051}]
