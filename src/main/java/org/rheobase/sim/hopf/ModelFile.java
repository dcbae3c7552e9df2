package org.rheobase.sim.hopf;

import com.fasterxml.jackson.core.JsonLocation;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.rheobase.config.InputException;
import org.rheobase.formats.TextFiles;
import org.rheobase.units.Range;

/** A fitted model as it is saved, with the frame and the length of the recording that it was fitted to. */
public record ModelFile(HopfModel model, double frameSeconds, int frames) {
    /** Its name in the folder that a fit writes. */
    public static final String NAME = "model.json";

    public static final double MOST_COUPLING = 1000;
    static final double MOST_BIFURCATION = 100;

    private static final int FORMAT = 1;
    private static final String KIND = "hopf";
    private static final String REMEDY = " Use the " + NAME + " that 'rheobase model fit' writes.";
    private static final ObjectMapper JSON = new ObjectMapper()
            .enable(DeserializationFeature.FAIL_ON_TRAILING_TOKENS)
            .enable(JsonParser.Feature.STRICT_DUPLICATE_DETECTION);

    /** Reads the file, or the one in a fit's folder. */
    public static ModelFile read(Path path) {
        Path file = Files.isDirectory(path) ? path.resolve(NAME) : path;
        try {
            return parse(JSON.readTree(TextFiles.read(file)));
        } catch (JsonProcessingException e) {
            JsonLocation at = e.getLocation();
            throw new InputException(
                    file + (at == null ? "" : ", line " + at.getLineNr()) + ": not valid JSON, or cut short." + REMEDY,
                    e);
        } catch (IllegalArgumentException e) {
            throw new InputException(file + ": " + e.getMessage() + "." + REMEDY, e);
        }
    }

    /** One line a region, so that a person can read and change it. How it was fitted is kept for them alone. */
    public String text(Map<String, ?> fit) {
        Connectome connectome = model.connectome();
        List<String> regions = new ArrayList<>();
        List<String> weights = new ArrayList<>();
        for (int region = 0; region < model.size(); region++) {
            regions.add(JSON.createObjectNode()
                    .put("name", connectome.names().get(region))
                    .put("peak_hz", model.peakHz(region))
                    .put("a", model.bifurcation(region))
                    .toString());
            weights.add(JSON.valueToTree(connectome.row(region)).toString());
        }
        return String.join(
                ",\n  ",
                "{\n  \"format\": " + FORMAT,
                "\"model\": \"" + KIND + "\"",
                "\"fit\": " + JSON.valueToTree(fit),
                "\"dt_s\": " + frameSeconds,
                "\"frames\": " + frames,
                "\"band_hz\": " + List.of(model.bandHz().low(), model.bandHz().high()),
                "\"g\": " + model.coupling(),
                "\"regions\": " + lines(regions),
                "\"weights\": " + lines(weights) + "\n}\n");
    }

    private static String lines(List<String> items) {
        return "[\n    " + String.join(",\n    ", items) + "\n  ]";
    }

    private static ModelFile parse(JsonNode root) {
        if (!root.path("model").asText().equals(KIND)) {
            throw new IllegalArgumentException("this is not a Hopf model");
        }
        if (root.path("format").asDouble() != FORMAT) {
            throw new IllegalArgumentException(
                    "this version reads format " + FORMAT + " only, and the file may be from a newer one");
        }
        double frameSeconds = number(root.path("dt_s"), "dt_s", 1e-6, 1e3);
        double nyquistHz = 0.5 / frameSeconds;
        double lowHz = number(root.path("band_hz").path(0), "the low end of band_hz", 1e-6, nyquistHz);
        double highHz = number(root.path("band_hz").path(1), "the high end of band_hz", lowHz, nyquistHz);
        List<String> names = new ArrayList<>();
        JsonNode regions = list(root.path("regions"), "regions");
        double[] peakHz = new double[regions.size()];
        double[] bifurcation = new double[regions.size()];
        for (int n = 0; n < regions.size(); n++) {
            JsonNode region = regions.get(n);
            if (!region.path("name").isTextual()) {
                throw new IllegalArgumentException("region " + (n + 1) + " has no name");
            }
            names.add(region.path("name").asText());
            peakHz[n] = number(region.path("peak_hz"), "peak_hz of region " + (n + 1), 0, nyquistHz);
            bifurcation[n] = number(region.path("a"), "a of region " + (n + 1), -MOST_BIFURCATION, MOST_BIFURCATION);
        }
        HopfModel model = new HopfModel(
                        Connectome.of(names, weights(list(root.path("weights"), "weights"))),
                        new Range(lowHz, highHz),
                        peakHz,
                        number(root.path("g"), "g", 0, MOST_COUPLING))
                .withBifurcation(region -> bifurcation[region]);
        return new ModelFile(model, frameSeconds, (int) number(root.path("frames"), "frames", 13, 1e7));
    }

    private static double[][] weights(JsonNode rows) {
        double[][] weights = new double[rows.size()][];
        for (int from = 0; from < weights.length; from++) {
            JsonNode row = list(rows.get(from), "row " + (from + 1) + " of weights");
            weights[from] = new double[row.size()];
            Arrays.setAll(
                    weights[from], to -> row.get(to).isNumber() ? row.get(to).asDouble() : Double.NaN);
        }
        return weights;
    }

    private static JsonNode list(JsonNode node, String what) {
        if (!node.isArray()) {
            throw new IllegalArgumentException(what + " must be a list");
        }
        return node;
    }

    private static double number(JsonNode node, String what, double least, double most) {
        if (!node.isNumber() || node.asDouble() < least || node.asDouble() > most) {
            throw new IllegalArgumentException(what + " must be a number from " + least + " to " + most);
        }
        return node.asDouble();
    }
}
