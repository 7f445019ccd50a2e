package dev.sfpc.execute;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.dataformat.yaml.YAMLMapper;
import java.io.IOException;
import java.io.InputStream;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.security.KeyPairGenerator;
import java.security.KeyStore;
import java.security.cert.CertificateException;
import java.security.cert.CertificateFactory;
import java.time.Duration;
import java.time.Instant;
import java.util.Base64;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.concurrent.Callable;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import javax.net.ssl.SSLContext;
import javax.net.ssl.TrustManagerFactory;

/**
 * A real etcd, API server, controller manager and scheduler on loopback. There is no kubelet, so a
 * thread marks pods ready, and removes those that are told to end.
 */
final class ControlPlane implements AutoCloseable {
  static final String PODS = "/api/v1/namespaces/default/pods";
  private static final ObjectMapper JSON = new ObjectMapper();
  // Long enough for an eviction that did not wait for the last to be refused.
  private static final Duration POD_START = Duration.ofSeconds(1);
  private static final String READY =
      "{status: {phase: Running, conditions: [{type: Ready, status: 'True'}]}}";

  private final Path folder;
  private final LoopbackServers servers;
  private final String token = UUID.randomUUID().toString();
  private final List<Integer> ports = LoopbackServers.freePorts(3);
  private final String url = "https://" + LoopbackServers.ADDRESS + ":" + ports.get(0);
  private final ScheduledExecutorService kubelet = Executors.newSingleThreadScheduledExecutor();
  private final Map<String, Instant> firstSeen = new HashMap<>();
  private HttpClient client;

  ControlPlane(Path folder) throws IOException {
    this.folder = Files.createDirectory(folder);
    this.servers = new LoopbackServers(folder);
  }

  void start() throws Exception {
    writeCredentials();
    String etcd = "http://" + LoopbackServers.ADDRESS + ":" + ports.get(1);
    String peer = "http://" + LoopbackServers.ADDRESS + ":" + ports.get(2);
    servers.start(
        "etcd",
        """
        --data-dir=etcd --listen-client-urls=%1$s --advertise-client-urls=%1$s
        --listen-peer-urls=%2$s --initial-advertise-peer-urls=%2$s --initial-cluster=default=%2$s
        """
            .formatted(etcd, peer));
    servers.start(
        "kube-apiserver",
        """
        --etcd-servers=%s --bind-address=%2$s --advertise-address=%2$s --secure-port=%3$d
        --cert-dir=. --token-auth-file=tokens --authorization-mode=AlwaysAllow
        --endpoint-reconciler-type=none --service-cluster-ip-range=10.0.0.0/24
        --service-account-issuer=%4$s --service-account-key-file=key
        --service-account-signing-key-file=key
        --disable-admission-plugins=ServiceAccount,TaintNodesByCondition
        """
            .formatted(etcd, LoopbackServers.ADDRESS, ports.get(0), url));
    servers.await(
        "the API server", () -> connect() && call("GET", "/readyz", "").statusCode() == 200);
    String common = "--kubeconfig=kubeconfig --secure-port=0 --leader-elect=false";
    servers.start("kube-scheduler", common);
    servers.start(
        "kube-controller-manager",
        common + " --controllers=deployment,replicaset,statefulset,daemonset,disruption");
    kubelet.scheduleWithFixedDelay(this::tendPods, 0, 200, TimeUnit.MILLISECONDS);
  }

  Path kubeconfig() {
    return folder.resolve("kubeconfig");
  }

  void await(String what, Callable<Boolean> condition) throws Exception {
    servers.await(what, condition);
  }

  JsonNode list(String path) throws IOException, InterruptedException {
    return JSON.readTree(call("GET", path, "").body()).path("items");
  }

  /** How many evictions the API server has answered with this status, by its own count. */
  int evictions(int status) throws IOException, InterruptedException {
    return call("GET", "/metrics", "")
        .body()
        .lines()
        .filter(line -> line.startsWith("apiserver_request_total{code=\"" + status + "\""))
        .filter(line -> line.contains("subresource=\"eviction\""))
        .mapToInt(line -> Integer.parseInt(line.substring(line.lastIndexOf(' ') + 1)))
        .sum();
  }

  /** Sends a body that is written in YAML. */
  HttpResponse<String> call(String method, String path, String yaml)
      throws IOException, InterruptedException {
    String body = yaml.isEmpty() ? "" : new YAMLMapper().readTree(yaml).toString();
    return client.send(
        HttpRequest.newBuilder(URI.create(url + path))
            .header("Authorization", "Bearer " + token)
            .header(
                "Content-Type",
                method.equals("PATCH") ? "application/merge-patch+json" : "application/json")
            .method(method, HttpRequest.BodyPublishers.ofString(body))
            .timeout(Duration.ofMinutes(1))
            .build(),
        HttpResponse.BodyHandlers.ofString());
  }

  @Override
  public void close() {
    kubelet.shutdownNow();
    servers.close();
  }

  private void writeCredentials() throws IOException, GeneralSecurityException {
    byte[] key = KeyPairGenerator.getInstance("RSA").generateKeyPair().getPrivate().getEncoded();
    Files.writeString(
        folder.resolve("key"),
        "-----BEGIN %1$s-----\n%2$s\n-----END %1$s-----\n"
            .formatted("PRIVATE KEY", Base64.getMimeEncoder().encodeToString(key)));
    Files.writeString(folder.resolve("tokens"), token + ",admin,1,system:masters\n");
    Files.writeString(
        kubeconfig(),
        """
        apiVersion: v1
        kind: Config
        clusters: [{name: test, cluster: {server: "%s", certificate-authority: apiserver.crt}}]
        users: [{name: admin, user: {token: "%s"}}]
        contexts: [{name: test, context: {cluster: test, user: admin}}]
        current-context: test
        """
            .formatted(url, token));
  }

  /** Trusts the certificate that the API server has made for itself, once it is written. */
  private boolean connect() throws IOException, GeneralSecurityException {
    KeyStore trusted = KeyStore.getInstance("PKCS12");
    trusted.load(null, null);
    try (InputStream file = Files.newInputStream(folder.resolve("apiserver.crt"))) {
      trusted.setCertificateEntry(
          "server", CertificateFactory.getInstance("X.509").generateCertificate(file));
    } catch (CertificateException halfWritten) {
      return false;
    }
    TrustManagerFactory trust = TrustManagerFactory.getInstance("PKIX");
    trust.init(trusted);
    SSLContext context = SSLContext.getInstance("TLS");
    context.init(null, trust.getTrustManagers(), null);
    client = HttpClient.newBuilder().sslContext(context).proxy(HttpClient.Builder.NO_PROXY).build();
    return true;
  }

  private void tendPods() {
    try {
      for (JsonNode pod : list(PODS)) {
        String path = PODS + "/" + pod.at("/metadata/name").asText();
        String uid = pod.at("/metadata/uid").asText();
        if (pod.path("metadata").has("deletionTimestamp")) {
          call("DELETE", path, "{gracePeriodSeconds: 0, preconditions: {uid: '" + uid + "'}}");
        } else if (pod.path("spec").has("nodeName")
            && pod.at("/status/phase").asText().equals("Pending")
            && firstSeen
                .computeIfAbsent(uid, key -> Instant.now())
                .plus(POD_START)
                .isBefore(Instant.now())) {
          call("PATCH", path + "/status", READY);
        }
      }
    } catch (IOException e) {
      // The next round asks again.
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }
}
