: Nodal membrane of the MRG 2002 fibre.

NEURON {
    SUFFIX ranvier
    NONSPECIFIC_CURRENT i
    RANGE gnaf
}

PARAMETER {
    gnaf = 3 (S/cm2)
}

ASSIGNED {
    v (mV)
    celsius (degC)
    i (mA/cm2)
    qact
    qinact
    qslow
    am bm ah bh ap bp as bs
}

STATE { m h p s }

INITIAL {
    qact = 2.2^((celsius - 20)/10)
    qinact = 2.9^((celsius - 20)/10)
    qslow = 3^((celsius - 36)/10)
    kinetics(v)
    m = am/(am + bm)
    h = ah/(ah + bh)
    p = ap/(ap + bp)
    s = as/(as + bs)
}

BREAKPOINT {
    SOLVE gates METHOD cnexp
    i = (gnaf*m*m*m*h + 0.01*p*p*p)*(v - 50) + (0.08*s + 0.007)*(v + 90)
}

DERIVATIVE gates {
    kinetics(v)
    m' = am - (am + bm)*m
    h' = ah - (ah + bh)*h
    p' = ap - (ap + bp)*p
    s' = as - (as + bs)*s
}

UNITSOFF

PROCEDURE kinetics(u) {
    am = qact*1.86*linoid(u + 21.4, 10.3)
    bm = qact*0.086*linoid(-(u + 25.7), 9.16)
    ah = qinact*0.062*linoid(-(u + 114), 11)
    bh = qinact*2.3*logistic(u + 31.8, 13.4)
    ap = qact*0.01*linoid(u + 27, 10.2)
    bp = qact*0.00025*linoid(-(u + 34), 10)
    as = qslow*0.3*logistic(u + 53, 5)
    bs = qslow*0.03*logistic(u + 90, 1)
}

FUNCTION linoid(x, k) {
    if (fabs(x/k) < 1e-6) {
        linoid = k
    } else {
        linoid = x/(1 - decay(x/k))
    }
}

FUNCTION logistic(x, k) {
    logistic = 1/(1 + decay(x/k))
}

: exp(-z), limited so that it cannot overflow
FUNCTION decay(z) {
    if (z < -200) {
        decay = exp(200)
    } else {
        decay = exp(-z)
    }
}
