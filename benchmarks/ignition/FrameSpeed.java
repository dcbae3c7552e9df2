import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.lang.management.ThreadMXBean;
import java.nio.ByteBuffer;
import java.nio.DoubleBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import org.rheobase.biomarker.PhaseIntegration;

/**
 * Times the warm integration of one frame, for run.py. It takes a file of big-endian phases and the number of nodes, and
 * prints the median CPU seconds of a frame, then each frame's curve sum.
 */
public final class FrameSpeed {
    private static final int WARM_UP_ROUNDS = 40;
    private static final int TIMED_ROUNDS = 21;

    private FrameSpeed() {}

    public static void main(String[] args) throws IOException {
        int nodes = Integer.parseInt(args[1]);
        DoubleBuffer phases =
                ByteBuffer.wrap(Files.readAllBytes(Path.of(args[0]))).asDoubleBuffer();
        double[][] frames = new double[phases.remaining() / nodes][nodes];
        Arrays.stream(frames).forEach(phases::get);
        PhaseIntegration integration = new PhaseIntegration(nodes);
        ThreadMXBean clock = ManagementFactory.getThreadMXBean();
        int[] sums = new int[frames.length];
        double[] seconds = new double[TIMED_ROUNDS];
        for (int round = -WARM_UP_ROUNDS; round < TIMED_ROUNDS; round++) {
            long startNs = clock.getCurrentThreadCpuTime();
            for (int frame = 0; frame < frames.length; frame++) {
                sums[frame] = integration.curveSum(frames[frame]);
            }
            seconds[Math.max(0, round)] = (clock.getCurrentThreadCpuTime() - startNs) / 1e9 / frames.length;
        }
        Arrays.sort(seconds);
        System.out.println(seconds[TIMED_ROUNDS / 2]);
        Arrays.stream(sums).forEach(System.out::println);
    }
}
