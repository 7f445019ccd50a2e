package dev.sfpc.execute;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Runs {@code fixtures/ansible} over real SSH. Each host is a port of one sshd on loopback. */
class AnsibleOverSshIT {
  private static final List<String> HOSTS =
      Stream.of("db-01", "db-02", "web-01", "web-02", "web-03", "web-04")
          .map(name -> name + ".example.com")
          .toList();

  @Test
  void everyHostIsUpgradedAndNoGroupExceedsItsBatch(@TempDir Path folder) throws Exception {
    LoopbackServers.assumeInstalled(
        "ansible-inventory", "ansible-playbook", "ssh", "ssh-keygen", "sshd", "python3");
    LoopbackServers.assume(
        !System.getProperty("user.name").equals("root") || Files.isDirectory(Path.of("/run/sshd")),
        "as root, sshd needs the folder /run/sshd");
    ExampleFolder example = ExampleFolder.copy("ansible", folder);
    List<Integer> ports = LoopbackServers.freePorts(HOSTS.size());
    configureServer(example, ports);
    configureClient(example, ports);
    try (LoopbackServers servers = new LoopbackServers(folder)) {
      servers.start("sshd", "-D -e -f sshd_config");
      servers.await(
          "sshd", () -> example.read("sshd.log").split("Server listening").length > ports.size());
      example.run(
          0,
          """
          ansible-inventory -i hosts.yml --list | ./objects.py > objects.json
          sfpc --plan --parallel --format ansible --objects objects.json upgrade.sfp -o playbook.yml
          ansible-playbook -i hosts.yml playbook.yml
          """);
    }

    Map<String, List<String>> calls = new TreeMap<>();
    Set<String> down = new HashSet<>();
    int mostDown = 0;
    for (String line : example.read("calls").lines().toList()) {
      String[] words = line.split(" ", 3);
      String host = HOSTS.get(ports.indexOf(Integer.valueOf(words[0])));
      assertThat(words[1]).as("the object of a step on " + host).isEqualTo("$." + host);
      calls.computeIfAbsent(host, key -> new ArrayList<>()).add(words[2]);
      if (words[2].equals("start")) {
        down.remove(host);
      } else {
        down.add(host);
      }
      assertThat(down).filteredOn(name -> name.startsWith("web")).hasSizeLessThanOrEqualTo(2);
      assertThat(down).filteredOn(name -> name.startsWith("db")).hasSizeLessThanOrEqualTo(1);
      assertThat(down)
          .filteredOn(name -> name.matches("(web-0[12]|db-01).*"))
          .hasSizeLessThanOrEqualTo(2);
      mostDown = Math.max(mostDown, down.size());
    }
    assertThat(calls).containsOnlyKeys(HOSTS);
    assertThat(calls.values()).containsOnly(List.of("stop", "install 1.5", "start"));
    assertThat(mostDown).as("hosts down at once").isGreaterThan(1);
  }

  private static void configureServer(ExampleFolder example, List<Integer> ports) throws Exception {
    example.run(0, "for key in host user; do ssh-keygen -q -t ed25519 -N '' -f $key-key; done");
    example.script("remote/shopctl", "echo \"${SSH_CONNECTION##* } $SFP_OBJECT $*\" >> \"$CALLS\"");
    example.write(
        "sshd_config",
        ports.stream()
                .map(port -> "ListenAddress " + LoopbackServers.ADDRESS + ":" + port + "\n")
                .collect(Collectors.joining())
            + """
            HostKey "%1$s/host-key"
            AuthorizedKeysFile "%1$s/user-key.pub"
            AuthenticationMethods publickey
            DisableForwarding yes
            PermitUserRC no
            PidFile none
            StrictModes no
            Subsystem sftp internal-sftp
            SetEnv "HOME=%1$s/remote" "PATH=%1$s/remote:/usr/bin:/bin" "CALLS=%1$s/calls"
            """
                .formatted(example.folder()));
  }

  /** Whatever the name of a host, ssh goes to loopback, and trusts only this test's key there. */
  private static void configureClient(ExampleFolder example, List<Integer> ports)
      throws IOException {
    example.write("known_hosts", "test " + example.read("host-key.pub"));
    example.write(
        "ssh_config",
        IntStream.range(0, HOSTS.size())
                .mapToObj(i -> "Host " + HOSTS.get(i) + "\n  Port " + ports.get(i) + "\n")
                .collect(Collectors.joining())
            + """
            Host *
              HostName %2$s
              Port %3$d
              HostKeyAlias test
              UserKnownHostsFile "%1$s/known_hosts"
              GlobalKnownHostsFile none
              StrictHostKeyChecking yes
              IdentityFile "%1$s/user-key"
              IdentitiesOnly yes
              IdentityAgent none
              KexAlgorithms curve25519-sha256
            """
                .formatted(example.folder(), LoopbackServers.ADDRESS, ports.get(0)));
    Path settings =
        example.write(
            "ansible.cfg",
            """
            [defaults]
            remote_tmp = %1$s/remote/tmp
            [ssh_connection]
            ssh_args = -F "%1$s/ssh_config" -o ControlMaster=auto -o ControlPersist=30s
            control_path_dir = %1$s/cp
            """
                .formatted(example.folder()));
    example.environment().put("ANSIBLE_CONFIG", settings.toString());
  }
}
