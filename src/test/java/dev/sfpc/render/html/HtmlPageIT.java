package dev.sfpc.render.html;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.sfpc.Format;
import dev.sfpc.Input;
import dev.sfpc.LoadOptions;
import dev.sfpc.Outcome;
import dev.sfpc.PlanOptions;
import dev.sfpc.Task;
import dev.sfpc.Workflow;
import dev.sfpc.render.Samples;
import dev.sfpc.render.WorkflowFormat;
import dev.sfpc.render.steps.Steps;
import dev.sfpc.workflow.PlannedStep;
import java.awt.Color;
import java.awt.image.BufferedImage;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The page, as a local file in real Chromium. */
class HtmlPageIT {
  /** Only one node may be down, so the two take turns. */
  private static final String TASK =
      """
      schema Node { up = true; version = 1
        procedure stop { conditions { this.up }; effects { this.up = false } }
        procedure upgrade { duration = 5; conditions { not this.up }; effects { this.version = 2 } }
        procedure start { conditions { not this.up }; effects { this.up = true } }
      }
      initial state { a isa Node; b isa Node
        log { open = false; procedure begin { effects { this.open = true } } } }
      goal { forall (Node as n) { n.up; n.version = 2 }; log.open }
      global { exist (Node as n) >= 1 { n.up } }
      """;

  private static final String SELECTED = "#detail h2";

  private static Chromium browser;

  @TempDir Path folder;

  @BeforeEach
  void start() throws IOException {
    assumeTrue(Samples.isInstalled("chromedriver"), "Chromium's chromedriver is not installed");
    if (browser == null) {
      browser = new Chromium();
      browser.resize(1200, 800);
    }
  }

  @AfterEach
  void thePageLoggedNoErrorAndLoadedNothing() {
    if (browser != null) {
      assertThat(browser.log()).isEmpty();
      assertThat(browser.evaluate("performance.getEntriesByType('resource').length").asInt())
          .isZero();
    }
  }

  @AfterAll
  static void stop() {
    if (browser != null) {
      browser.close();
    }
  }

  private static Workflow plan(String source) {
    Task task = Task.load(List.of(Input.text("task.sfp", source)), LoadOptions.defaults());
    return ((Outcome.Planned) task.plan(PlanOptions.defaults().withParallel(true))).workflow();
  }

  private void open(String html) throws IOException {
    browser.open(Files.writeString(folder.resolve("plan.html"), html));
  }

  private static String selectedCall() {
    return browser.text(SELECTED).replaceFirst("^\\d+\\. ", "");
  }

  @Test
  void summarizesAndGroupsLikeSteps() throws IOException {
    open(plan(TASK).render(Format.HTML));
    assertThat(browser.text("#summary"))
        .isEqualToNormalizingWhitespace("steps 7 objects 3 cost 7 duration 14 most at once 2");
    assertThat(browser.text("#groups"))
        .contains("critical path × 6", "stop × 2", "upgrade × 2", "begin × 1");
    assertThat(browser.text("#bottleneck")).contains("task.sfp:9: exist (Node as n) >= 1");
  }

  @Test
  void theKeyboardFollowsTheWaitsAndEachHasItsReason() throws IOException {
    open(plan(TASK).render(Format.HTML));
    browser.press("/stop" + Chromium.ESCAPE);
    assertThat(browser.text("#matches")).isEqualTo("7 steps");
    String first = selectedCall().substring(0, 1);
    String second = first.equals("a") ? "b" : "a";
    tabTo("timeline");

    browser.press(Chromium.RIGHT);
    assertThat(browser.text("#detail"))
        .contains(
            first + ".version: 1 → 2",
            "1 to 6",
            "on the critical path",
            "for the goal at task.sfp:8")
        .contains("it sets " + first + ".up = false, which this step needs");
    browser.press(Chromium.RIGHT);
    assertThat(browser.text("#detail"))
        .contains("it needs " + first + ".up = false, which this step changes");
    browser.press(Chromium.RIGHT);
    assertThat(selectedCall()).isEqualTo(second + ".stop");
    assertThat(browser.text("#detail"))
        .contains(first + ".start", "for the constraint at task.sfp:9: exist (Node as n) >= 1");

    browser.press(Chromium.TAB + Chromium.TAB + Chromium.ENTER);
    assertThat(selectedCall()).as("the link to what it waits for").isEqualTo(first + ".start");
  }

  @Test
  void searchAndGroupsNarrowTheList() throws IOException {
    open(plan(TASK).render(Format.HTML));
    browser.press("/B.VERSION");
    assertThat(browser.text("#matches")).isEqualTo("1 of 7 steps");
    assertThat(selectedCall()).isEqualTo("b.upgrade");
    browser.press(" nowhere");
    assertThat(browser.text("#rows")).isEmpty();
    browser.press(Chromium.ESCAPE + Chromium.TAB + Chromium.ENTER);
    assertThat(browser.text("#rows")).contains("a.stop").doesNotContain("log.begin");
    browser.press(Chromium.TAB + " ");
    assertThat(browser.text("#matches")).isEqualTo("2 of 7 steps");
  }

  @Test
  void aClickOnTheTimelineSelectsTheStepThere() throws IOException {
    open(plan(TASK).render(Format.HTML));
    String middle =
        """
        (({x, y, w, h}, canvas) => [canvas.left + x + w / 2, canvas.top + y + h / 2])(
          timeline.boundsOf(workflow.steps.find(step => step.call === 'log.begin')),
          timeline.canvas.getBoundingClientRect())""";
    var point = browser.evaluate(middle);
    browser.click(point.get(0).asInt(), point.get(1).asInt());
    assertThat(browser.text("#detail"))
        .contains("log.begin", "may slip by 13", "it can start at once");
  }

  @Test
  void aSavedWorkflowTellsWhatItCanWithoutItsTask() throws IOException {
    open(
        Workflow.read(Input.text("plan.json", plan(TASK).render(Format.JSON))).render(Format.HTML));
    browser.press("/a.upgrade");
    assertThat(browser.text("#detail"))
        .contains("a.version = 2", "it sets a.up = false")
        .doesNotContain("Purpose");
    browser.press(Chromium.ESCAPE + "stop" + Chromium.ENTER + Chromium.END);
    assertThat(browser.text("#detail")).contains("they share no variable");
  }

  @Test
  void usersTextStaysText() throws IOException {
    List<String> texts = new ArrayList<>(Samples.AWKWARD);
    texts.addAll(
        List.of("</script><i>x</i>", "<!-- <script>", "{{script}}", "caf\u00e9 \ud83d\ude00"));
    PlannedStep step = Samples.withTexts("`<i>owner</i>`.`<i>action</i>`", texts);
    open(Samples.print(Samples.parallel(step), WorkflowFormat.HTML));
    assertThat(browser.evaluate("document.querySelector('#detail h2').textContent").asText())
        .isEqualTo("0. " + Steps.call(step));
    assertThat(browser.text("#groups")).contains("<i>action</i> × 1");
    assertThat(browser.evaluate("document.querySelectorAll('i, b').length").asInt()).isZero();
  }

  @Test
  void followsLightAndDark() throws IOException {
    open(plan(TASK).render(Format.HTML));
    browser.prefer("dark");
    assertThat(brightness()).isLessThan(0.3);
    browser.prefer("light");
    assertThat(brightness()).isGreaterThan(0.8);
  }

  @Test
  void showsAnEmptyWorkflowAndASequence() throws IOException {
    open(Samples.print(Samples.parallel(), WorkflowFormat.HTML));
    assertThat(browser.text("#detail")).contains("nothing to do");
    open(
        Samples.print(
            Samples.sequence(Samples.step("a.x"), Samples.step("y")), WorkflowFormat.HTML));
    browser.press("/" + Chromium.DOWN + Chromium.DOWN);
    assertThat(browser.text("#detail")).contains("1. y", "0. a.x", "just before in the sequence");
  }

  @Test
  void thirtyThousandStepsMakeFewElements() throws IOException {
    List<PlannedStep> steps = new ArrayList<>();
    for (int i = 0; i < 29_999; i++) {
      steps.add(
          Samples.step("n" + i / 3 + List.of(".stop", ".upgrade", ".start").get(i % 3))
              .after(i % 3 > 0 ? List.of(i - 1) : i < 300 ? List.of() : List.of(i - 298)));
    }
    steps.add(Samples.step("all.done").after(IntStream.range(0, steps.size()).boxed().toList()));
    open(Samples.print(Samples.parallel(steps.toArray(new PlannedStep[0])), WorkflowFormat.HTML));
    assertThat(browser.text("#groups")).contains("stop × 10,000");
    browser.press("/" + Chromium.ENTER + Chromium.END);
    assertThat(browser.text("#rows")).contains("all.done");
    assertThat(browser.text("#detail")).contains("stage 301", "and 29,979 more");
    assertThat(browser.evaluate("document.querySelectorAll('*').length").asInt()).isLessThan(500);

    tabTo("timeline");
    browser.press("+".repeat(12) + Chromium.LEFT);
    assertThat(browser.text("#detail")).contains(".start", "stage 300", "on the critical path");
    assertThat(browser.evaluate("timeline.box.scrollTop").asInt()).isGreaterThan(200_000);
  }

  private static void tabTo(String id) {
    browser.press("/");
    for (int i = 0;
        i < 20 && !browser.evaluate("document.activeElement.id").asText().equals(id);
        i++) {
      browser.press(Chromium.TAB);
    }
  }

  private static double brightness() throws IOException {
    browser.evaluate("0");
    BufferedImage image = ImageIO.read(new ByteArrayInputStream(browser.screenshot()));
    return IntStream.range(0, image.getHeight())
            .map(y -> new Color(image.getRGB(image.getWidth() / 2, y)).getGreen())
            .average()
            .orElseThrow()
        / 255;
  }
}
