# Serves gRPC over TLS. Expects a Secret named wazn-tls, with tls.crt, tls.key and ca.crt as cert-manager
# writes them, for the names wazn-analyzer, wazn-generator and wazn-lexicon.
apiVersion: kustomize.config.k8s.io/v1alpha1
kind: Component
patches:
  - target: {kind: Deployment|StatefulSet, name: wazn-(analyzer|generator|lexicon|console)}
    patch: |
      apiVersion: apps/v1
      kind: Deployment
      metadata: {name: any}
      spec:
        template:
          spec:
            containers:
              - name: server
                env:
                  - {name: WAZN_TLS_CERT, value: /etc/wazn/tls/tls.crt}
                  - {name: WAZN_TLS_KEY, value: /etc/wazn/tls/tls.key}
                  - {name: WAZN_LEXICON_CA, value: /etc/wazn/tls/ca.crt}
                volumeMounts:
                  - {name: tls, mountPath: /etc/wazn/tls, readOnly: true}
            volumes:
              - name: tls
                secret: {secretName: wazn-tls}
  - target: {kind: Deployment, name: wazn-console}
    patch: |
      - op: add
        path: /spec/template/spec/containers/0/env/-
        value: {name: WAZN_CLIENT_TLS_CA, value: /etc/wazn/tls/ca.crt}
