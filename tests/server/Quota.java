import org.neo4j.configuration.Config;
import org.neo4j.configuration.GraphDatabaseSettings;
import org.neo4j.dbms.api.DatabaseManagementService;
import org.neo4j.graphdb.GraphDatabaseService;
import org.neo4j.graphdb.Label;
import org.neo4j.graphdb.Transaction;
import org.neo4j.graphdb.event.TransactionData;
import org.neo4j.graphdb.event.TransactionEventListenerAdapter;
import org.neo4j.kernel.extension.ExtensionFactory;
import org.neo4j.kernel.extension.context.ExtensionContext;
import org.neo4j.kernel.lifecycle.Lifecycle;
import org.neo4j.kernel.lifecycle.LifecycleAdapter;

/**
 * Makes a Neo4j refuse, in Aura Free's words, a commit that takes it past so many nodes.
 *
 * <p>A new node labelled ReadOnly turns on Neo4j's own read-only mode, which this edition
 * otherwise lets one set only at a start.
 */
public class Quota extends ExtensionFactory<Quota.Needs> {
    static final long LIMIT = Long.getLong("quota.nodes");

    public interface Needs {
        DatabaseManagementService databases();

        Config config();
    }

    public Quota() {
        super("quota");
    }

    @Override
    public Lifecycle newInstance(ExtensionContext context, Needs needs) {
        var listener = new Listener(needs.config());
        return LifecycleAdapter.onStart(
                () -> needs.databases().registerTransactionEventListener("neo4j", listener));
    }

    static class Listener extends TransactionEventListenerAdapter<Void> {
        final Config config;
        volatile boolean isClosing;

        Listener(Config config) {
            this.config = config;
        }

        @Override
        public void afterCommit(TransactionData data, Void state, GraphDatabaseService db) {
            if (isClosing) {
                config.setDynamic(GraphDatabaseSettings.read_only_database_default, true, "tests");
            }
        }

        @Override
        public Void beforeCommit(TransactionData data, Transaction tx, GraphDatabaseService db) {
            long added = 0;
            for (var node : data.createdNodes()) {
                added++;
                isClosing |= node.hasLabel(Label.label("ReadOnly"));
            }
            if (added == 0) return null;
            long total = (Long) tx.execute("MATCH (n) RETURN count(n) AS n").next().get("n");
            if (total <= LIMIT) return null;
            throw new IllegalStateException(String.format(
                    "You have exceeded the logical size limit of %d nodes in your database"
                            + " (attempt to add %d nodes would reach %d nodes)."
                            + " Please consider upgrading to the next tier.",
                    LIMIT, added, total));
        }
    }
}
