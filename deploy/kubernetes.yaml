# It needs the image in your registry and the secret `fristbot`: docs/deployment.md
apiVersion: apps/v1
kind: Deployment
metadata:
  name: fristbot
spec:
  replicas: 3
  selector:
    matchLabels:
      app: fristbot
  template:
    metadata:
      labels:
        app: fristbot
      annotations:
        prometheus.io/scrape: "true"
        prometheus.io/port: "3000"
    spec:
      automountServiceAccountToken: false
      # The service's own variables would set FRISTBOT_PORT to an address.
      enableServiceLinks: false
      terminationGracePeriodSeconds: 120
      securityContext:
        runAsNonRoot: true
        runAsUser: 10001
        fsGroup: 10001
        seccompProfile:
          type: RuntimeDefault
      topologySpreadConstraints:
        - maxSkew: 1
          topologyKey: kubernetes.io/hostname
          whenUnsatisfiable: ScheduleAnyway
          labelSelector:
            matchLabels:
              app: fristbot
      containers:
        - name: fristbot
          image: fristbot:0.1.0
          envFrom:
            - secretRef:
                name: fristbot
          env:
            # Named, so that a pod without it fails and does not keep a SQLite file of its own.
            - name: FRISTBOT_DATABASE_URL
              valueFrom:
                secretKeyRef:
                  name: fristbot
                  key: FRISTBOT_DATABASE_URL
            - name: FRISTBOT_BACKUP_DIR
              value: /data/backups
          ports:
            - name: http
              containerPort: 3000
          startupProbe:
            httpGet: { path: /healthz, port: http }
            periodSeconds: 5
            failureThreshold: 60
          livenessProbe:
            httpGet: { path: /healthz, port: http }
            timeoutSeconds: 5
          readinessProbe:
            httpGet: { path: /readyz, port: http }
            periodSeconds: 5
            timeoutSeconds: 5
          lifecycle:
            preStop:
              exec:
                command: [sleep, "5"] # Until the service has stopped sending requests here.
          resources:
            requests: { cpu: 100m, memory: 256Mi }
            limits: { memory: 1Gi }
          securityContext:
            allowPrivilegeEscalation: false
            readOnlyRootFilesystem: true
            capabilities:
              drop: [ALL]
          volumeMounts:
            - { name: tmp, mountPath: /tmp }
            - { name: backups, mountPath: /data }
      volumes:
        - name: tmp
          emptyDir: {}
        - name: backups
          persistentVolumeClaim: { claimName: fristbot-backups }
---
apiVersion: v1
kind: PersistentVolumeClaim
metadata:
  name: fristbot-backups
spec:
  accessModes: [ReadWriteMany] # The replicas share it. Name a storage class that can do that.
  resources:
    requests: { storage: 10Gi }
---
apiVersion: v1
kind: Service
metadata:
  name: fristbot
spec:
  selector:
    app: fristbot
  ports:
    - { name: http, port: 80, targetPort: http }
---
apiVersion: policy/v1
kind: PodDisruptionBudget
metadata:
  name: fristbot
spec:
  maxUnavailable: 1
  selector:
    matchLabels:
      app: fristbot
