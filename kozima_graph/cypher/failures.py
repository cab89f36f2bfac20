"""What each failure of the driver means to a user: one line, with the fix and no password."""

import re
import ssl
from collections.abc import Iterator

from neo4j.exceptions import AuthError, Neo4jError

from kozima_graph.cypher.login import Connection
from kozima_graph.errors import DatabaseError

_LONGEST_CAUSE = 300
_UPGRADE = "Use Neo4j 5.26 or later."
# Aura's wording. Its code is the one that any plug-in's refusal of a commit has.
_QUOTA = re.compile(r"exceeded the logical size limit of (\d+) (\w+)")


class QuotaError(DatabaseError):
    """The database may hold no more."""


class ForbiddenError(DatabaseError):
    """The user lacks a right, or the database is read-only."""


def bad_address(connection: Connection) -> DatabaseError:
    # A query string is no part of an address, and people put passwords there.
    return DatabaseError(
        f"{connection.uri.partition('?')[0]!r} is not a Neo4j address that can be used. "
        "Write --uri or NEO4J_URI like bolt://127.0.0.1:7687."
    )


def explained(error: Exception, connection: Connection) -> DatabaseError:
    server = f"Neo4j at {connection.uri.partition('?')[0]}"
    if not isinstance(error, Neo4jError):
        return DatabaseError(f"{server} {_why_unreached(error, connection)}")
    code = (error.code or "").rpartition(".")[2]
    cause = " ".join((error.message or code).split())
    if connection.password:
        cause = cause.replace(connection.password, "***")
    cause = cause[:_LONGEST_CAUSE].rstrip(".")

    if isinstance(error, AuthError) or code == "AuthenticationRateLimit":
        return DatabaseError(
            f"{server} refuses the login of {connection.username!r}. "
            "Set NEO4J_USERNAME and NEO4J_PASSWORD to a user and password that it knows."
        )
    if code == "DatabaseNotFound":
        return DatabaseError(
            f"{server} has no database {connection.database!r}. "
            "Correct --database or NEO4J_DATABASE, or leave it out to use the default one."
        )
    if code == "TransactionHookFailed" and (quota := _QUOTA.search(error.message or "")):
        return QuotaError(
            f"{server} has no room for this in its quota of {int(quota[1]):,} {quota[2]}. "
            "Run `kozima-graph load --network wordnet-core --no-extra-words` for a small network, "
            "or make room with `kozima-graph unload --network NAME`."
        )
    if code.startswith("TransactionTimedOut"):
        return DatabaseError(f"{server} took too long over a query. Try when it is less busy.")
    if "Memory" in code:
        return DatabaseError(f"{server} ran out of memory ({cause}). Give it a larger heap.")
    if code == "SyntaxError":
        return DatabaseError(f"{server} cannot read a query ({cause}). {_UPGRADE}")
    if code in ("Forbidden", "CredentialsExpired"):
        return ForbiddenError(f"{server} forbids this ({cause}). Check the user's rights.")
    if "ReadOnly" in code:
        return ForbiddenError(f"{server} is read-only. Ask its owner to allow writing.")
    return DatabaseError(f"{server} failed: {cause} ({code}). See the server's log, and try again.")


def _why_unreached(error: BaseException, connection: Connection) -> str:
    """The driver keeps the error of a host's first address, and only the words of the others'."""
    causes = list(_causes(error))
    text = " ".join(map(str, causes))
    scheme = re.split(r"[+:]", connection.uri)[0]
    if "SSLCertVerificationError" in text:
        refusals = (c.verify_message for c in causes if isinstance(c, ssl.SSLCertVerificationError))
        reason = next(refusals, "self-signed, expired or for another host").rstrip(".")
        return (
            f"has a certificate that cannot be trusted ({reason}). Use the host that it names and "
            f"set SSL_CERT_FILE to its issuer's, or write {scheme}+ssc:// to skip the check."
        )
    if "looks like HTTP" in text:
        return "is a web address, probably its HTTP port. Give the Bolt port, usually 7687."
    if re.search(r"\[(SSL\w*|ConnectionReset)Error\]", text):
        return (
            "offers no TLS on that port. Check that it is the Bolt port, usually 7687, "
            f"or write {scheme}:// to do without encryption."
        )
    # Filtering came with Neo4j 5.7, and the driver looks for it before it logs in.
    if "Notification filtering" in text or "does not support communication" in text:
        return f"is too old. {_UPGRADE}"
    if "incomplete handshake" in text and not connection.uri.startswith(f"{scheme}+"):
        return (
            f"does not answer, but hangs up. If it requires TLS, write {scheme}+s://; "
            "else check that it has started, and that this is its Bolt port."
        )
    if "DNS resolve" in text:
        return "does not answer: the host is unknown. Correct --uri or NEO4J_URI."
    return (
        "does not answer. Start it (`kozima-graph db start` runs a local one), "
        "or correct --uri or NEO4J_URI."
    )


def _causes(error: BaseException) -> Iterator[BaseException]:
    """An error and all its causes. With neo4j://, the true one is inside a group of errors."""
    yield error
    members = error.exceptions if isinstance(error, BaseExceptionGroup) else ()
    for cause in filter(None, (*members, error.__cause__)):
        yield from _causes(cause)
