# A stateless service. The analyzer and the generator each give it their name.
apiVersion: kustomize.config.k8s.io/v1beta1
kind: Kustomization
resources: [replicas.yaml]
