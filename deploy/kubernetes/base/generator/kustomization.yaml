apiVersion: kustomize.config.k8s.io/v1beta1
kind: Kustomization
resources: [../replicas]
nameSuffix: -generator
labels:
  - pairs: {app.kubernetes.io/name: wazn-generator}
    includeSelectors: true
patches:
  - target: {kind: Deployment}
    patch: '[{"op": "add", "path": "/spec/template/spec/containers/0/args", "value": ["serve", "generator"]}]'
