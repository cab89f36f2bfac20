"""The local server made to resemble a hosted one: behind a launcher, with TLS and limits."""

import subprocess
from pathlib import Path
from shlex import quote

from tests.fixtures.neo4j_server import unavailable
from tests.server.scripts import script

MOST_NODES = 12_000
TRANSACTION_MEMORY = "14m"

# It adds our settings and our classes. Without the `exit`, a shell may `exec` its last command.
_LAUNCHER = f"""
case "$*" in *--home-dir=*) cat {{here}}/hosted.conf >>conf/neo4j.conf;; esac
for word; do
  shift
  case $word in *'/*') word=$word:{{here}};; esac
  set -- "$@" "$word"
done
{{java}} -Dquota.nodes={MOST_NODES} "$@"
exit
"""


def make_launcher(folder, java, jars):
    """A `java` that stays as the JVM's parent, and passes on no signal."""
    _make_certificate(folder)
    _compile_quota(folder, java, jars)
    (folder / "hosted.conf").write_text(
        "server.bolt.tls_level=OPTIONAL\n"
        "dbms.ssl.policy.bolt.enabled=true\n"
        "dbms.ssl.policy.bolt.client_auth=NONE\n"
        f"dbms.ssl.policy.bolt.base_directory={folder}\n"
        f"db.memory.transaction.max={TRANSACTION_MEMORY}\n"
    )
    return script(folder / "java", _LAUNCHER.format(here=quote(str(folder)), java=quote(str(java))))


def _make_certificate(folder):
    """Self-signed, and for 127.0.0.1 alone."""
    request = "req -x509 -newkey rsa:2048 -nodes -subj /CN=test -keyout private.key -out public.crt"
    line = ["openssl", *request.split(), "-addext", "subjectAltName=IP:127.0.0.1"]
    subprocess.run(line, cwd=folder, check=True, capture_output=True)


def _compile_quota(folder, java, jars):
    """Debian's Java has the compiler's module even where it has no `javac`."""
    source = Path(__file__).with_name("Quota.java")
    javac = [java, "-m", "jdk.compiler/com.sun.tools.javac.Main", "-proc:none", "-d", folder]
    libraries = ":".join(map(str, jars.glob("neo4j-*.jar")))
    done = subprocess.run([*javac, "-cp", libraries, source], capture_output=True, text=True)
    if done.returncode:
        unavailable(f"{java} cannot compile {source.name}: {done.stdout}{done.stderr}")
    services = folder / "META-INF" / "services"
    services.mkdir(parents=True)
    (services / "org.neo4j.kernel.extension.ExtensionFactory").write_text("Quota")
