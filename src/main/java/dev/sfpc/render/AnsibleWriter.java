package dev.sfpc.render;

import dev.sfpc.render.script.ScriptCall;
import dev.sfpc.render.script.ScriptMessage;
import dev.sfpc.render.steps.Steps;
import dev.sfpc.source.BadInput;
import dev.sfpc.source.Printable;
import dev.sfpc.workflow.PlannedStep;
import dev.sfpc.workflow.StepGraph;
import java.io.IOException;
import java.io.Writer;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/**
 * Prints a playbook: one play that checks hosts and finds scripts, then the stages. Users' text
 * stands only in variables tagged {@code !unsafe}, which Ansible never reads as Jinja.
 */
final class AnsibleWriter {
  private static final int NAMED_PER_TASK = 4;
  private static final Pattern PLAIN_HOST = Pattern.compile("[\\p{L}\\p{N}_][\\p{L}\\p{N}_.-]*");
  private static final Pattern ARRAY_ELEMENT = Pattern.compile("([\\w-]+)\\[(\\d+)]");
  private static final Pattern JINJA = Pattern.compile("\\{[{%#]");

  // Ansible passes over a play whose hosts it lacks, which here would drop steps without a word.
  private static final String CHECKS =
      """
        tasks:
          - name: Check that no host is left out
            ansible.builtin.assert:
              that: ansible_limit is not defined and sfp_absent | length == 0
              fail_msg: >-
                {{ 'A workflow cannot run in part: leave out --limit' if ansible_limit is defined
                else 'Each must be a host of the inventory, and no group: ' ~ sfp_absent | join(', ') }}
              quiet: true
            vars:
              sfp_absent: >-
                {{ sfp_hosts | difference(groups['all'] + ['localhost'])
                | union(sfp_hosts | intersect(groups | list)) }}
          - name: Find the scripts
            ansible.builtin.command:
              argv: [/bin/sh, -c, "{{ sfp_find }}", sh, "{{ sfp_home | realpath }}"]
              stdin: "{{ sfp_candidates | join('\\n') }}"
            vars:
              ansible_connection: local
              sfp_find: !unsafe |
                cd -P -- "$1" || exit 1
                home=$(pwd -P)
                printf '%s\\n' "$home"
                set -f
                IFS='|'
                while read -r candidates; do
                  [ -n "$candidates" ] || continue
                  script=
                  for path in $candidates; do
                    if [ -f "./$path" ]; then script=$(realpath "./$path"); break; fi
                  done
                  case $script in
                    '') echo "no script under $home: tried $candidates" >&2; failed=1 ;;
                    "${home%/}"/*) [ -x "$script" ] && run=x || run=-; printf '%s\\n' "$run$home/$path" ;;
                    *) echo "$path leads outside $home" >&2; failed=1 ;;
                  esac
                done
                [ -z "${failed-}" ]
            register: sfp_found
            changed_when: false
            check_mode: false
      """;

  // The script module rewrites the script's path wherever it occurs, so it gets an unusual
  // spelling. That stands outside the quotes, or native Jinja would read a Python string.
  private static final String RUN =
      """
        tasks:
          - name: %s
            vars:
              sfp_step: "{{ sfp_steps[inventory_hostname] }}"
              sfp_lines: >-
                {{ hostvars['localhost'].sfp_found.stdout_lines
                | mandatory('A workflow cannot run in part: leave out --limit') }}
              sfp_line: "{{ sfp_lines[sfp_step.script] }}"
            ansible.builtin.script:
              cmd: "/./.{{ sfp_line[1:] | quote }} {{ sfp_step.arguments }}"
              executable: "{{ omit if sfp_line[0] == 'x' else 'bash' }}"
            environment: "{{ sfp_step.environment | combine({'SFP_HOME': sfp_lines[0]}) }}"
      """;

  private final StepGraph workflow;
  private final RenderSettings options;
  private final Writer out;
  private final List<ScriptCall> calls = new ArrayList<>();
  private final List<String> hosts = new ArrayList<>();
  private final Map<List<String>, Integer> scripts = new LinkedHashMap<>();

  AnsibleWriter(StepGraph workflow, RenderSettings options, Writer out) {
    this.workflow = workflow;
    this.options = options;
    this.out = out;
  }

  void write() throws IOException {
    for (PlannedStep step : workflow.steps()) {
      ScriptCall call = ScriptCall.of(step, Steps.id(options.ids(), calls.size()));
      scripts.putIfAbsent(call.candidates(), scripts.size() + 1);
      calls.add(call);
      hosts.add(host(step));
    }
    writeChecks();
    List<List<Integer>> stages = Steps.stages(workflow);
    for (int stage = 0; stage < stages.size(); stage++) {
      List<List<Integer>> rounds = rounds(stages.get(stage));
      for (int round = 0; round < rounds.size(); round++) {
        String part = rounds.size() == 1 ? "" : ", part " + (round + 1);
        writePlay("Stage " + (stage + 1) + " of " + stages.size() + part, rounds.get(round));
      }
    }
  }

  private void writeChecks() throws IOException {
    out.write("# A workflow printed by sfpc. Run it with: ansible-playbook -i INVENTORY FILE\n");
    writePlayHead("Check the hosts and the scripts", "localhost");
    String home = options.environment().getOrDefault("SFP_HOME", "");
    String fallback = home.isEmpty() ? "" : Path.of(home).toAbsolutePath().toString();
    out.write("    sfp_default_home: " + unsafe(fallback) + "\n");
    out.write("    sfp_home: \"{{ lookup('env', 'SFP_HOME') or sfp_default_home or '.' }}\"\n");
    out.write("    sfp_hosts: " + list(new LinkedHashSet<>(hosts), AnsibleWriter::quoted) + "\n");
    out.write(scripts.isEmpty() ? "    sfp_candidates: []\n" : "    sfp_candidates:\n");
    for (List<String> candidates : scripts.keySet()) {
      out.write("      - " + unsafe(String.join("|", candidates)) + "\n");
    }
    out.write(CHECKS);
  }

  private void writePlay(String name, List<Integer> steps) throws IOException {
    Set<String> names = new LinkedHashSet<>();
    steps.forEach(index -> names.add(hosts.get(index)));
    // Hosts past the forks would wait their turn, and then start whatever had failed meanwhile.
    writePlayHead(
        name, list(names, AnsibleWriter::pattern) + "\n  serial: \"{{ ansible_forks }}\"");
    out.write("    sfp_steps:\n");
    for (int index : steps) {
      ScriptCall call = calls.get(index);
      String arguments =
          call.arguments().stream().map(ScriptCall::quote).collect(Collectors.joining(" "));
      out.write("      " + quoted(hosts.get(index)) + ":\n");
      out.write("        step: " + unsafe(Steps.call(workflow.steps().get(index))) + "\n");
      out.write("        script: " + scripts.get(call.candidates()) + "\n");
      out.write("        arguments: " + unsafe(arguments) + "\n");
      out.write("        environment:\n");
      for (Map.Entry<String, String> variable : call.environment().entrySet()) {
        out.write("          " + variable.getKey() + ": " + unsafe(variable.getValue()) + "\n");
      }
    }
    out.write(RUN.replace("%s", unsafe(taskName(steps))));
  }

  private String taskName(List<Integer> steps) {
    return Steps.some(steps, NAMED_PER_TASK, index -> workflow.steps().get(index).path());
  }

  private void writePlayHead(String name, String pattern) throws IOException {
    out.write("\n- name: " + name + "\n  hosts: " + pattern + "\n");
    out.write("  gather_facts: false\n  any_errors_fatal: true\n  strategy: linear\n  vars:\n");
  }

  /** Splits a stage so that no host has two steps in a play: a loop would go on after a failure. */
  private List<List<Integer>> rounds(List<Integer> stage) {
    List<List<Integer>> rounds = new ArrayList<>();
    Map<String, Integer> taken = new HashMap<>();
    for (int index : stage) {
      int round = taken.merge(hosts.get(index), 1, Integer::sum) - 1;
      if (round == rounds.size()) {
        rounds.add(new ArrayList<>());
      }
      rounds.get(round).add(index);
    }
    return rounds;
  }

  /** An inventory reads {@code xs[0]} as a range, so that object's host is {@code xs-0}. */
  private static String host(PlannedStep step) {
    String object = Steps.topLevel(step);
    Matcher element = ARRAY_ELEMENT.matcher(object);
    if (JINJA.matcher(object).find() || !Printable.of(object).equals(object)) {
      throw new BadInput(
          ScriptMessage.NOT_A_HOST.error(null, Printable.of(step.path()), Printable.of(object)));
    } else if (element.matches()) {
      return element.group(1) + "-" + element.group(2);
    }
    return object.isEmpty() ? "localhost" : object;
  }

  /** A name that holds a wildcard or a separator is given as an expression that fits it alone. */
  private static String pattern(String host) {
    if (PLAIN_HOST.matcher(host).matches()) {
      return quoted(host);
    }
    return quoted(
        host.codePoints()
            .mapToObj(c -> Character.isLetterOrDigit(c) ? Character.toString(c) : escape(c))
            .collect(Collectors.joining("", "~", "$")));
  }

  private static String list(Set<String> names, UnaryOperator<String> spelling) {
    return names.stream().map(spelling).collect(Collectors.joining(", ", "[", "]"));
  }

  /** YAML and Python's regular expressions have this in common. */
  private static String escape(int c) {
    return String.format(Locale.ROOT, c > 0xffff ? "\\U%08x" : "\\u%04x", c);
  }

  private static String unsafe(String text) {
    return "!unsafe " + quoted(text);
  }

  private static String quoted(String text) {
    StringBuilder out = new StringBuilder("\"");
    text.codePoints()
        .forEach(
            c -> {
              if (c == '"' || c == '\\') {
                out.append('\\').appendCodePoint(c);
              } else if (c >= ' ' && c <= '~') {
                out.appendCodePoint(c);
              } else {
                out.append(escape(c));
              }
            });
    return out.append('"').toString();
  }
}
