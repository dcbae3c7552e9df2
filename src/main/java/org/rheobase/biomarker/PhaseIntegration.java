package org.rheobase.biomarker;

import java.util.Arrays;

/**
 * Phase-based integration in O(N log N). Nodes are linked when exp(-3 x phase distance) exceeds a threshold, so every
 * component is an arc of the sorted phases and only the gaps between neighbours matter. The result is exact.
 */
public final class PhaseIntegration {
    /** The thresholds are 0, 0.01, ... 0.99. */
    public static final int THRESHOLDS = 100;

    private static final int NO_GAP = -1;

    private final int nodes;
    private final int[] firstGapAt = new int[THRESHOLDS];
    private final int[] nextGap;
    private final int[] farEnd;
    private final int[] arcSize;
    private double[] sorted;
    private double[] scratch;

    public PhaseIntegration(int nodes) {
        this.nodes = nodes;
        nextGap = new int[nodes];
        farEnd = new int[nodes];
        arcSize = new int[nodes];
        sorted = new double[nodes];
        scratch = new double[nodes];
    }

    /**
     * The size of the largest component, summed over the thresholds. Integration is this over {@code THRESHOLDS} times
     * the number of nodes. Phases are in radians from -pi to pi. Allocates nothing.
     */
    public int curveSum(double[] phases) {
        sort(phases);
        Arrays.fill(firstGapAt, NO_GAP);
        for (int i = 0; i < nodes; i++) {
            double gap = i + 1 < nodes ? sorted[i + 1] - sorted[i] : 2 * Math.PI - (sorted[i] - sorted[0]);
            int threshold = highestThresholdBelow(StrictMath.exp(-3 * gap));
            nextGap[i] = firstGapAt[threshold];
            firstGapAt[threshold] = i;
            farEnd[i] = i;
            arcSize[i] = 1;
        }
        int largest = 1;
        int sum = 0;
        for (int threshold = THRESHOLDS - 1; threshold >= 0; threshold--) {
            for (int gap = firstGapAt[threshold]; gap != NO_GAP && largest < nodes; gap = nextGap[gap]) {
                largest = Math.max(largest, join(gap, gap + 1 < nodes ? gap + 1 : 0));
            }
            sum += largest;
        }
        return sum;
    }

    private static int highestThresholdBelow(double weight) {
        int threshold = Math.min(THRESHOLDS - 1, (int) (weight * THRESHOLDS) + 1);
        while (threshold > 0 && weight <= threshold / (double) THRESHOLDS) {
            threshold--;
        }
        return threshold;
    }

    /** Each arc keeps its size and its far end at both of its ends. */
    private int join(int left, int right) {
        int start = farEnd[left];
        int end = farEnd[right];
        int size = arcSize[left] + arcSize[right];
        farEnd[start] = end;
        farEnd[end] = start;
        arcSize[start] = size;
        arcSize[end] = size;
        return size;
    }

    /** A merge sort, because Arrays.sort allocates when its input is partly in order. */
    private void sort(double[] phases) {
        System.arraycopy(phases, 0, sorted, 0, nodes);
        for (int run = 1; run < nodes; run *= 2) {
            for (int start = 0; start < nodes; start += 2 * run) {
                merge(start, Math.min(nodes, start + run), Math.min(nodes, start + 2 * run));
            }
            double[] merged = scratch;
            scratch = sorted;
            sorted = merged;
        }
    }

    private void merge(int start, int middle, int end) {
        int left = start;
        int right = middle;
        for (int i = start; i < end; i++) {
            boolean fromLeft = right == end || (left < middle && sorted[left] <= sorted[right]);
            scratch[i] = fromLeft ? sorted[left++] : sorted[right++];
        }
    }
}
