package io.volstream.model.garch.kernel;

import io.volstream.distribution.Distribution;
import io.volstream.model.garch.likelihood.GeneralLikelihood;
import io.volstream.model.garch.likelihood.Likelihood;
import io.volstream.model.garch.likelihood.Specification;
import io.volstream.model.garch.variance.Egarch;
import io.volstream.model.garch.variance.Garch;
import io.volstream.model.garch.variance.Link;
import io.volstream.model.garch.variance.Recursion;
import io.volstream.model.garch.variance.VarianceEquation;
import io.volstream.numeric.VectorApi;

/** Chooses the fastest likelihood that serves a specification. */
public final class Kernels {
  private Kernels() {}

  public static Likelihood likelihood(Specification specification) {
    Recursion recursion = specification.recursion();
    Distribution distribution = specification.distribution();
    VarianceEquation equation = recursion.equation();
    boolean firstOrder = recursion.archOrder() == 1 && recursion.garchOrder() == 1;
    boolean plain = firstOrder && specification.mean().size() == 0 && recursion.covariates() == 0;
    if (plain && equation instanceof Egarch) {
      return new GeneralLikelihood(
          specification, VectorApi.isWide() ? EgarchKernel::fastest : EgarchKernel::new);
    }
    if (!firstOrder || equation.link() != Link.VARIANCE || !KernelLoss.serves(distribution)) {
      return plain && VectorApi.isWide()
          ? new GeneralLikelihood(specification, StretchedFilter.passes(Stretches.fastest()))
          : new GeneralLikelihood(specification);
    }
    if (plain) {
      return new TunedLikelihood(specification, GarchKernel.fastest());
    }
    if (specification.mean().size() == 0) {
      return new LinearLikelihood(specification, Stretches.fastest());
    }
    // Leverage ties the mean to the variance, and steps by blocks would be slow.
    return equation instanceof Garch
        ? new BlockLikelihood(specification, Stretches.fastest())
        : new GeneralLikelihood(specification);
  }
}
