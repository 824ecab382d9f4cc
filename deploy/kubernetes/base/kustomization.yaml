# Expects a Secret named wazn, with the keys token and redis-password. See docs/operations.md.
apiVersion: kustomize.config.k8s.io/v1beta1
kind: Kustomization
resources: [analyzer, generator, lexicon.yaml, redis.yaml, network-policies.yaml]
components: [../components/hardened]
patches:
  - path: server.patch.yaml
    target: {kind: Deployment|StatefulSet, name: wazn-(analyzer|generator|lexicon)}
