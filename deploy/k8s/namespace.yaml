apiVersion: v1
kind: Namespace
metadata:
  name: platesweep
  labels: {pod-security.kubernetes.io/enforce: restricted}
