# An overlay to start your own from: add `images` with your registry's name for the image.
apiVersion: kustomize.config.k8s.io/v1beta1
kind: Kustomization
resources: [../../base]
components: [../../components/console, ../../components/mutual-tls]
