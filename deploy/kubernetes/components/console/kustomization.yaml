# The web console, at wazn-console:8080. List it before a TLS component.
apiVersion: kustomize.config.k8s.io/v1alpha1
kind: Component
resources: [workload]
