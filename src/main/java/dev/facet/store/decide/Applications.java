package dev.facet.store.decide;

import dev.facet.state.Trail;
import dev.facet.store.linear.Constraint;
import dev.facet.store.linear.LinearStore;
import dev.facet.store.linear.Relation;
import dev.facet.store.linear.StoreListener;
import dev.facet.store.linear.Unknown;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * The applications of unknown functions. Two whose arguments are the same forms, as they are once they have equal
 * values, get equal results at once; subtler equalities are left to the complete check.
 */
final class Applications implements StoreListener {
    private final LinearStore store;
    private final Trail trail;
    private final Watches<Application> watches;
    private final List<Application> all = new ArrayList<>();
    private final Map<List<Object>, Application> bySignature = new HashMap<>();

    Applications(LinearStore store) {
        this.store = store;
        trail = store.machine().trail();
        watches = new Watches<>(trail);
    }

    /** Oldest first. */
    List<Application> all() {
        return all;
    }

    List<Application> mentioning(Unknown unknown) {
        return watches.of(unknown);
    }

    boolean post(Application application) {
        if (!bySignature.containsKey(signature(application))) {
            all.add(application);
            trail.push(() -> all.remove(all.size() - 1));
            watches.add(application, application.forms());
        }
        return enter(application);
    }

    @Override
    public boolean fixed(Unknown unknown) {
        for (Application application : watches.of(unknown)) {
            if (!enter(application)) {
                return false;
            }
        }
        return true;
    }

    private boolean enter(Application application) {
        List<Object> signature = signature(application);
        Application twin = bySignature.putIfAbsent(signature, application);
        if (twin == null) {
            trail.push(() -> bySignature.remove(signature));
            return true;
        }
        return store.post(new Constraint(application.value().minus(twin.value()), Relation.EQUAL, application.goal()));
    }

    private static List<Object> signature(Application application) {
        List<Object> signature = new ArrayList<>(List.of(application.function()));
        application.arguments().forEach(argument -> signature.add(argument.current()));
        return signature;
    }
}
