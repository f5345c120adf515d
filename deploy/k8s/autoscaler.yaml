apiVersion: autoscaling/v2
kind: HorizontalPodAutoscaler
metadata:
  name: silo
spec:
  scaleTargetRef: {apiVersion: apps/v1, kind: Deployment, name: silo}
  minReplicas: 2
  # Ten silos open up to 80 connections, and PostgreSQL allows 100 by default.
  maxReplicas: 10
  # A running study fills every core, so the cluster grows to its limit, and shrinks once it is idle.
  metrics:
    - type: Resource
      resource:
        name: cpu
        target: {type: Utilization, averageUtilization: 60}
