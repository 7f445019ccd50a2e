package dev.sfpc.execute;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Patches the nodes of a real control plane with {@code fixtures/kubernetes}. */
class KubernetesIT {
  private static final String BUDGETS = "/apis/policy/v1/namespaces/default/poddisruptionbudgets";
  private static final String PLAN =
      "./look > inventory.json; sfpc --plan --parallel --objects inventory.json cluster.sfp -o plan.json";
  private static final List<String> NODES = List.of("node-1", "node-2", "node-3");
  // It refuses a node that is open to pods, or that has one besides its agent.
  private static final String PATCH_NODE =
      """
      [[ $(./kc get node "$1" -o jsonpath={.spec.unschedulable}) == true ]]
      [[ $(./kc get pods --field-selector "spec.nodeName=$1" -o name) =~ ^pod/agent-[a-z0-9]+$ ]]
      ./kc patch node "$1" --subresource status -p '{"status":{"nodeInfo":{"kernelVersion":"6.12.0"}}}'
      echo "$1" >> patched
      """;

  @Test
  void theDrainsMeetNoRefusalWhereverTheSchedulerPutsAPod(@TempDir Path folder) throws Exception {
    LoopbackServers.assumeInstalled(
        "etcd",
        "kube-apiserver",
        "kube-controller-manager",
        "kube-scheduler",
        "kubectl",
        "python3");
    ExampleFolder example = ExampleFolder.copy("kubernetes", folder);
    try (ControlPlane plane = new ControlPlane(folder.resolve("control-plane"))) {
      plane.start();
      example.environment().put("KUBECONFIG", plane.kubeconfig().toString());
      example.environment().put("PATCH_NODE", example.script("patch-node", PATCH_NODE).toString());
      example.run(
          0,
          "./kc create --validate=false -f "
              + Path.of("src/test/resources/kubernetes.yaml").toAbsolutePath());
      awaitHealth(plane);

      theFilterCountsAsKubernetesDoes(plane, example);
      aBudgetWithNoSlackIsNamedBeforeAnyEviction(plane, example);
      theRunPlansAgainAndFinishes(plane, example);
      drainingAllAtOnceIsRefused(plane, example);
    }
  }

  private static void aBudgetWithNoSlackIsNamedBeforeAnyEviction(
      ControlPlane plane, ExampleFolder example) throws Exception {
    plane.call("PATCH", BUDGETS + "/web", "spec: {minAvailable: 80%}");
    assertThat(example.run(1, PLAN)).contains("no plan", "pdb/default/web");
    plane.call("PATCH", BUDGETS + "/web", "spec: {minAvailable: 75%}");
    awaitHealth(plane);
  }

  private static void theRunPlansAgainAndFinishes(ControlPlane plane, ExampleFolder example)
      throws Exception {
    example.run(0, PLAN);
    // The model knows nothing of preferences, so this sends a pod elsewhere than planned.
    Matcher move =
        Pattern.compile("evict\\(pod = `default/web-.*`, to = `?(node-.)")
            .matcher(example.run(0, "sfpc --convert plan.json --format text"));
    assertThat(move.find()).isTrue();
    example.run(0, "./kc taint node " + move.group(1) + " noisy:PreferNoSchedule");

    String output =
        example.run(
            0,
            "sfpc --execute plan.json --objects inventory.json --observe './look inventory.json'"
                + " --replan 20 --jobs 4 --step-timeout 120 cluster.sfp");

    assertThat(output)
        .contains("the scheduler chose", "Drift:", "Planning again (1 of 20)", "Done: ");
    assertThat(example.read("patched").lines()).containsExactlyInAnyOrderElementsOf(NODES);
    assertThat(plane.list("/api/v1/nodes"))
        .noneMatch(node -> node.path("spec").has("unschedulable"));
    assertThat(plane.evictions(201)).isGreaterThanOrEqualTo(6);
    assertThat(plane.evictions(429)).isZero();
    assertThat(example.run(0, PLAN + "; sfpc --convert plan.json --format text"))
        .contains("0 steps");
  }

  private static void drainingAllAtOnceIsRefused(ControlPlane plane, ExampleFolder example)
      throws Exception {
    example.run(0, "./kc cordon " + String.join(" ", NODES));
    List<String> answers = new ArrayList<>();
    for (JsonNode pod : plane.list(ControlPlane.PODS + "?labelSelector=app%3Dweb")) {
      String name = pod.at("/metadata/name").asText();
      String eviction = "{apiVersion: policy/v1, kind: Eviction, metadata: {name: " + name + "}}";
      answers.add(
          plane.call("POST", ControlPlane.PODS + "/" + name + "/eviction", eviction).body());
    }
    assertThat(answers)
        .filteredOn(answer -> answer.contains("violate the pod's disruption budget"))
        .hasSize(3);
    assertThat(plane.evictions(429)).isEqualTo(3);
  }

  private static void awaitHealth(ControlPlane plane) throws Exception {
    plane.await(
        "every budget to allow a disruption",
        () -> {
          List<String> allowed = plane.list(BUDGETS).findValuesAsText("disruptionsAllowed");
          List<String> phases = plane.list(ControlPlane.PODS).findValuesAsText("phase");
          return allowed.equals(List.of("1", "1"))
              && phases.equals(Collections.nCopies(9, "Running"));
        });
  }

  private static void theFilterCountsAsKubernetesDoes(ControlPlane plane, ExampleFolder example)
      throws Exception {
    for (String limit :
        List.of(
            "minAvailable: null, maxUnavailable: 30%", "minAvailable: 30%, maxUnavailable: null")) {
      assertThat(plane.call("PATCH", BUDGETS + "/web", "spec: {" + limit + "}").statusCode())
          .isEqualTo(200);
      plane.await(
          "the budget's new status",
          () -> {
            JsonNode web = plane.list(BUDGETS).get(1);
            return web.at("/status/observedGeneration").equals(web.at("/metadata/generation"));
          });
      assertThat(inventory(example).at("/Budget/pdb~1default~1web/needed").asInt())
          .isEqualTo(plane.list(BUDGETS).get(1).at("/status/desiredHealthy").asInt())
          .isEqualTo(2);
    }
    JsonNode inventory = inventory(example);
    assertThat(inventory.at("/Node/node-1/memory").asLong()).isEqualTo((4L << 30) - 64_000_000);
    assertThat(inventory.at("/Node/node-1/cpu").asInt()).isEqualTo(1900);
    assertThat(inventory.at("/Pod/default~1db-0/memory").asLong()).isEqualTo(3L << 29);
    assertThat(inventory.at("/Workload/statefulset~1default~1db"))
        .hasToString(
            """
 {"evictable":true,"barred":[],"spareNodes":1,"avoids":["statefulset/default/db"]}""");
  }

  private static JsonNode inventory(ExampleFolder example) throws Exception {
    return new ObjectMapper().readTree(example.run(0, "./look"));
  }
}
