package org.rheobase.config;

import java.util.Collection;
import java.util.Comparator;
import java.util.Locale;

/** Finds what a misspelt word was meant to be. */
public final class Suggestion {
    private Suggestion() {}

    /** "Did you mean ...?" if a choice is close to the word, else the list of choices. */
    public static String among(String word, Collection<String> choices) {
        if (choices.isEmpty()) {
            return "There are none to choose from.";
        }
        String typed = word.toLowerCase(Locale.ROOT);
        int tolerance = Math.max(1, Math.min(3, typed.length() / 3));
        return choices.stream()
                .min(Comparator.comparingInt(choice -> edits(typed, choice.toLowerCase(Locale.ROOT))))
                .filter(choice -> edits(typed, choice.toLowerCase(Locale.ROOT)) <= tolerance)
                .map(choice -> "Did you mean '" + choice + "'?")
                .orElseGet(() -> "Choose from: " + String.join(", ", choices) + ".");
    }

    /** Edit distance in which swapping two neighbours is one edit, as that is the commonest typo. */
    private static int edits(String a, String b) {
        int[][] cost = new int[a.length() + 1][b.length() + 1];
        for (int i = 0; i <= a.length(); i++) {
            for (int j = 0; j <= b.length(); j++) {
                if (i == 0 || j == 0) {
                    cost[i][j] = i + j;
                    continue;
                }
                int replace = cost[i - 1][j - 1] + (a.charAt(i - 1) == b.charAt(j - 1) ? 0 : 1);
                cost[i][j] = Math.min(replace, Math.min(cost[i - 1][j], cost[i][j - 1]) + 1);
                if (i > 1 && j > 1 && a.charAt(i - 1) == b.charAt(j - 2) && a.charAt(i - 2) == b.charAt(j - 1)) {
                    cost[i][j] = Math.min(cost[i][j], cost[i - 2][j - 2] + 1);
                }
            }
        }
        return cost[a.length()][b.length()];
    }
}
