package org.plumecast.inversion.internal.bayes;

import java.util.List;
import java.util.function.ObjIntConsumer;
import org.plumecast.ensemble.internal.run.BatchEvaluator;
import org.plumecast.ensemble.internal.run.RunRequest;
import org.plumecast.ensemble.internal.run.RunResult;
import org.plumecast.ensemble.internal.run.RunStatistics;

/** Counts runs. One past the limit is not made, and comes back as failed. */
public final class RunBudget implements BatchEvaluator {
    private final BatchEvaluator evaluator;
    private final int limit;
    private int spent;

    public RunBudget(BatchEvaluator evaluator, int limit) {
        this.evaluator = evaluator;
        this.limit = limit;
    }

    public int spent() {
        return spent;
    }

    public int left() {
        return limit - spent;
    }

    public int limit() {
        return limit;
    }

    @Override
    public void evaluate(List<RunRequest> requests, ObjIntConsumer<RunResult> consumer) {
        int made = Math.min(left(), requests.size());
        spent += made;
        if (made > 0) {
            evaluator.evaluate(requests.subList(0, made), consumer);
        }
        for (int i = made; i < requests.size(); i++) {
            consumer.accept(new RunResult.Failed("not run: the budget is spent", RunStatistics.NONE), i);
        }
    }
}
