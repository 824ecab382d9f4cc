# TLS, for clients with a certificate from the same authority only. The servers' own certificate must
# allow client authentication too, as replicas show it to the lexicon service.
apiVersion: kustomize.config.k8s.io/v1alpha1
kind: Component
components: [../tls]
patches:
  - target: {kind: Deployment|StatefulSet, name: wazn-(analyzer|generator|lexicon)}
    patch: |
      - op: add
        path: /spec/template/spec/containers/0/env/-
        value: {name: WAZN_TLS_CLIENT_CA, value: /etc/wazn/tls/ca.crt}
  - target: {kind: Deployment, name: wazn-console}
    patch: |
      - op: add
        path: /spec/template/spec/containers/0/env/-
        value: {name: WAZN_CLIENT_TLS_CERT, value: /etc/wazn/tls/tls.crt}
      - op: add
        path: /spec/template/spec/containers/0/env/-
        value: {name: WAZN_CLIENT_TLS_KEY, value: /etc/wazn/tls/tls.key}
