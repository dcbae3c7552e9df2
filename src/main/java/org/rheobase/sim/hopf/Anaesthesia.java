package org.rheobase.sim.hopf;

/**
 * What anaesthesia does to a model: regions drive each other less, and each rings down faster.
 *
 * @param couplingShare the share of G that is left
 * @param bifurcationShift what is added to every a
 */
public record Anaesthesia(double couplingShare, double bifurcationShift) {
    public static final Anaesthesia USUAL = new Anaesthesia(0.4, -0.02);

    public HopfModel applyTo(HopfModel awake) {
        return awake.withCoupling(awake.coupling() * couplingShare)
                .withBifurcation(region -> awake.bifurcation(region) + bifurcationShift);
    }
}
