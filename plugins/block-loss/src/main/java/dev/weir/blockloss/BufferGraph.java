package dev.weir.blockloss;

import dev.weir.api.Cancellation;
import dev.weir.api.Decision;
import dev.weir.api.DiscardRule;
import dev.weir.api.PluginFault;
import dev.weir.toolkit.CheckedRule;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;

/**
 * The contents that a scheme can reach from an empty buffer, and what it does at each. They are numbered by their
 * total and then by their realtime cells, so that every move stays within a narrow band.
 */
final class BufferGraph {
    static final int NOBODY = -1;

    private final List<BufferContent> contents;
    private final Decision[][] decisions;
    private final int[][] afterArrival;
    private final double[][] serviceShares;
    private final int[][] afterService;
    private boolean servesInOrder;
    private boolean servesByPriority;

    private BufferGraph(List<BufferContent> contents) {
        this.contents = contents;
        decisions = new Decision[BlockLossParameters.CLASSES][contents.size()];
        afterArrival = new int[BlockLossParameters.CLASSES][contents.size()];
        serviceShares = new double[BlockLossParameters.CLASSES][contents.size()];
        afterService = new int[BlockLossParameters.CLASSES][contents.size()];
    }

    /** Returns the graph in the detail of the given empty content, or nothing if it has more than so many contents. */
    static Optional<BufferGraph> explore(BlockLossParameters link, BufferContent empty, int most) {
        Explorer explorer = new Explorer(link);
        List<BufferContent> found = new ArrayList<>(List.of(empty));
        Map<BufferContent, Integer> numbers = new HashMap<>(Map.of(empty, 0));
        // The first pass only finds contents, so it writes each one's answers over the last.
        BufferGraph scratch = new BufferGraph(List.of(empty));
        for (int next = 0; next < found.size(); next++) {
            if (found.size() > most) {
                return Optional.empty();
            }
            explorer.ask(
                    found.get(next),
                    scratch,
                    0,
                    content -> numbers.computeIfAbsent(content, first -> {
                        found.add(first);
                        return 0;
                    }));
        }
        found.sort(Comparator.comparingInt(BufferContent::total)
                .thenComparingInt(content -> content.of(DiscardRule.REALTIME)));
        for (int number = 0; number < found.size(); number++) {
            numbers.put(found.get(number), number);
        }
        BufferGraph graph = new BufferGraph(found);
        for (int number = 0; number < found.size(); number++) {
            explorer.ask(found.get(number), graph, number, content -> {
                Integer known = numbers.get(content);
                if (known == null) {
                    throw new PluginFault(
                            link.scheme(), "gives different answers to one question; a rule keeps no state");
                }
                return known;
            });
        }
        return Optional.of(graph);
    }

    private record Explorer(BlockLossParameters link, CheckedRule rule) {
        Explorer(BlockLossParameters link) {
            this(link, new CheckedRule(link.scheme()));
        }

        void ask(BufferContent content, BufferGraph graph, int number, Function<BufferContent, Integer> numberOf) {
            Cancellation.check();
            int served = content.total() == 0 ? NOBODY : rule.serve(content);
            boolean inOrder = content.total() > 0 && served == DiscardRule.IN_ORDER_OF_ARRIVAL;
            if (content.of(DiscardRule.REALTIME) > 0 && content.of(DiscardRule.NON_REALTIME) > 0) {
                graph.servesInOrder |= inOrder;
                graph.servesByPriority |= !inOrder;
            }
            for (int c = 0; c < BlockLossParameters.CLASSES; c++) {
                Decision decision = link.arrives(c) ? rule.admit(content, c, 1) : Decision.DROP;
                graph.decisions[c][number] = decision;
                if (decision.probability() > 0) {
                    BufferContent left = decision.pushesOut() ? content.withoutNewest(decision.victim()) : content;
                    graph.afterArrival[c][number] = numberOf.apply(left.with(c));
                }
                double share = inOrder ? content.atFront(c) : served == c ? 1 : 0;
                graph.serviceShares[c][number] = share;
                if (share > 0) {
                    graph.afterService[c][number] = numberOf.apply(content.withoutOldest(c));
                }
            }
        }
    }

    int size() {
        return contents.size();
    }

    BufferContent content(int number) {
        return contents.get(number);
    }

    /** Says whether the contents tell the classes apart. If not, only their totals mean anything. */
    boolean knowsClasses() {
        return !(contents.get(0) instanceof BufferContent.Total);
    }

    boolean knowsOrder() {
        return contents.get(0) instanceof BufferContent.Order;
    }

    Decision decision(int number, int arriving) {
        return decisions[arriving][number];
    }

    int afterArrival(int number, int arriving) {
        return afterArrival[arriving][number];
    }

    /** Returns the probability that the cell in service is of this class. */
    double serviceShare(int number, int trafficClass) {
        return serviceShares[trafficClass][number];
    }

    int afterService(int number, int served) {
        return afterService[served][number];
    }

    /** Says whether the order of arrival ever decides between the classes. */
    boolean servesInOrder() {
        return servesInOrder;
    }

    /** Says whether a priority ever decides between the classes. */
    boolean servesByPriority() {
        return servesByPriority;
    }

    /** Says whether a cell of this class can be pushed out by one of its own. */
    boolean replaces(int trafficClass) {
        return Arrays.stream(decisions[trafficClass]).anyMatch(decision -> decision.victim() == trafficClass);
    }

    /** Says whether a cell of this class can be pushed out. */
    boolean evicts(int trafficClass) {
        return Arrays.stream(decisions).flatMap(Arrays::stream).anyMatch(decision -> decision.victim() == trafficClass);
    }
}
