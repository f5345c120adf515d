# Whoever reaches the silo or gateway port controls the cluster. All that is not listed here is refused.
apiVersion: networking.k8s.io/v1
kind: NetworkPolicy
metadata:
  name: silo
spec:
  podSelector:
    matchLabels: {app: platesweep-silo}
  policyTypes: [Ingress]
  ingress:
    - from:
        - podSelector:
            matchLabels: {app: platesweep-silo}
      ports: [{port: silo}, {port: gateway}]
    - from:
        - namespaceSelector:
            matchLabels: {platesweep-web: allowed}
      ports: [{port: web}]
