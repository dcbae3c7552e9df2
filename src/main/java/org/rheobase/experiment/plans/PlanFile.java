package org.rheobase.experiment.plans;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.nio.charset.StandardCharsets;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.HexFormat;
import java.util.Optional;
import org.rheobase.planning.Plan;

/** A stored plan: a line with the format and a checksum of the key and the plan, then the plan as JSON. */
final class PlanFile {
    static final long MOST_BYTES = 16 << 20;

    private static final String FORMAT = "rheobase-plan 1 ";
    private static final ObjectMapper JSON = new ObjectMapper();

    private PlanFile() {}

    static String encode(String key, Plan plan) {
        try {
            String body = JSON.writeValueAsString(plan) + "\n";
            return heading(key, body) + body;
        } catch (JsonProcessingException e) {
            throw new IllegalStateException("a plan is not plain data", e);
        }
    }

    /** Empty if the text is damaged, of another format, or was stored under another key. */
    static Optional<Plan> decode(String key, String text) {
        String body = text.substring(text.indexOf('\n') + 1);
        if (!text.startsWith(heading(key, body))) {
            return Optional.empty();
        }
        try {
            return Optional.of(JSON.readValue(body, Plan.class));
        } catch (JsonProcessingException e) {
            return Optional.empty();
        }
    }

    static String sha256(String text) {
        try {
            return HexFormat.of()
                    .formatHex(MessageDigest.getInstance("SHA-256").digest(text.getBytes(StandardCharsets.UTF_8)));
        } catch (NoSuchAlgorithmException e) {
            throw new IllegalStateException("every JVM has SHA-256", e);
        }
    }

    private static String heading(String key, String body) {
        return FORMAT + sha256(key + body) + "\n";
    }
}
