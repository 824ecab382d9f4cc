# What all of Wazn's objects have. The base and the console include it.
apiVersion: kustomize.config.k8s.io/v1alpha1
kind: Component
labels:
  - pairs: {app.kubernetes.io/part-of: wazn}
    includeTemplates: true
patches:
  - path: pod.patch.yaml
    target: {kind: Deployment|StatefulSet}
