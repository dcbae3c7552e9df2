package org.rheobase.console.live;

import io.javalin.http.HttpStatus;

/** Why a request was not carried out, in words for whoever sent it. */
final class Refusal extends RuntimeException {
    private static final long serialVersionUID = 1;

    final HttpStatus status;

    Refusal(HttpStatus status, String reason) {
        super(reason, null, false, false);
        this.status = status;
    }

    static Refusal badRequest(String reason) {
        return new Refusal(HttpStatus.BAD_REQUEST, reason);
    }
}
