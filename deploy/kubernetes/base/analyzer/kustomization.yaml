apiVersion: kustomize.config.k8s.io/v1beta1
kind: Kustomization
resources: [../replicas]
nameSuffix: -analyzer
labels:
  - pairs: {app.kubernetes.io/name: wazn-analyzer}
    includeSelectors: true
patches:
  - target: {kind: Deployment}
    patch: '[{"op": "add", "path": "/spec/template/spec/containers/0/args", "value": ["serve", "analyzer"]}]'
