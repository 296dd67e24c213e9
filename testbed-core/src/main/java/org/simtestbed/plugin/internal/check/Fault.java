package org.simtestbed.plugin.internal.check;

import org.simtestbed.plugin.Finding;

/** The kinds of finding, each with its remedy. */
enum Fault {
    PRIVATE_GENERATOR(
            "it has a random generator of its own",
            "Draw only from the streams that it is given: 'random' in a problem, the search's 'random' in a solver. If a"
                    + " library needs its own generator, seed it in the same statement from the stream's foreignSeed() or foreign_seed()."),
    IRREPRODUCIBLE(
            "it is not reproducible from the streams alone",
            "Draw only from the streams that it is given, and read no other generator, no clock and no order of hashed objects."),
    SHARED_STATE(
            "it keeps state between runs or replications",
            "Move what changes out of static fields, module variables and the instance into local variables, and reset"
                    + " scratch arrays at the start of each replication."),
    OUTSIDE_DOMAIN(
            "it leaves the domain",
            "Clip points to the bounds, round integer variables and test the domain's 'contains'. A solver can instead"
                    + " narrow the variables and constraints that it takes."),
    NOT_FINITE(
            "an output is not finite",
            "Set the objective and every constraint in each replication, and guard divisions and logarithms."),
    NOT_EXACT(
            "what it declares exact is not",
            "Declare only constraints without noise as exact, and let 'exact' give the true means in the problem's own sign."),
    WRONG_GRADIENT(
            "a gradient disagrees with finite differences",
            "Correct the derivative, in the problem's own sign, or do not declare gradients."),
    NO_ANSWER(
            "it recommends nothing but the start",
            "Call the search's 'recommend' whenever it has a better point; the budget can end the run at any request."),
    UNTRIED(
            "it takes none of the trial problems",
            "Widen the problems that it takes, or try it with 'testbed solve' on one that it fits."),
    ENDLESS(
            "it does not end",
            "Ask for replications in every loop, and let the error that ends the budget pass: catch Exception, never"
                    + " Throwable. If it is merely slow, raise TESTBED_PLUGIN_TIMEOUT."),
    FAILURE("it fails", "Correct the code at the place that the message names.");

    private final String words;
    private final String fix;

    Fault(String words, String fix) {
        this.words = words;
        this.fix = fix;
    }

    Finding finding(String id, String evidence) {
        return new Finding(id, words + ": " + evidence, fix);
    }
}
