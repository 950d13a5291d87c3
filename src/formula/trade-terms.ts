/** Words of the trade that the help itself may not use, and the functions and laws that they lead to, the aptest first. */
const TERMS: readonly (readonly [terms: string, names: string])[] = [
  // Measures of a risk
  ["VaR, value at risk, percentile, inverse cdf", "DIST_QUANTILE DIST_TVAR"],
  ["return period, 1 in 200, 1 in 100, PML, probable maximum loss, MPL, EML", "DIST_QUANTILE AGG_EXCEEDANCE DIST_TVAR"],
  ["CVaR, T-VaR, CTE, ES, tail VaR, tail value at risk, conditional tail expectation", "DIST_TVAR"],
  ["average, expected value, expected loss, AAL, average annual loss", "DIST_MEAN"],
  ["standard deviation, coefficient of variation, CV", "DIST_SUMMARY DIST_VARIANCE"],
  ["kurtosis", "DIST_MOMENT"],
  ["pmf, probability mass function", "DIST_PDF AGG_PANJER"],
  ["ECDF, empirical distribution function", "DIST_CDF empirical"],
  ["survival function, exceedance probability", "DIST_SF"],
  ["LER, loss elimination ratio, limited average severity", "DIST_LEV REINS_EXPOSURE_CURVE"],
  ["failure rate, force of mortality", "TAIL_HAZARD"],
  ["mean excess plot, mean residual life", "TAIL_MEAN_EXCESS"],
  ["stochastic dominance", "STOCHASTIC_COMPARE STOPLOSS_COMPARE"],
  // Fitting
  ["MLE, curve fitting, severity curve, censored data, truncated data", "DIST_FIT DIST_FIT_COMPARE"],
  ["goodness of fit, model selection", "DIST_FIT_COMPARE DIST_QQ DIST_FIT"],
  ["Q-Q, Q-Q plot", "DIST_QQ"],
  ["parameter uncertainty, confidence interval", "DIST_FIT_DETAILS DIST_BOOTSTRAP"],
  ["peaks over threshold, POT, EVT, extreme value theory, large losses", "DIST_FIT_TAIL TAIL_HILL gpd gev"],
  ["composite model, spliced", "DIST_FIT_TAIL splice"],
  ["Hill estimator, Hill plot, Pareto alpha", "TAIL_HILL DIST_FIT_TAIL"],
  ["banded data, binned data", "DIST_FIT_GROUPED"],
  // Laws
  ["frequency, claim count", "poisson negbin REINS_XL_VIEW"],
  ["Poisson gamma, overdispersion", "negbin mixedpoisson"],
  ["zero inflated, zero truncated, zero modified", "zeromod"],
  ["single parameter Pareto, European Pareto, Pareto I", "pareto1"],
  ["two parameter Pareto, American Pareto, Pareto II", "lomax"],
  ["Gaussian", "normal"],
  ["Gumbel, generalised extreme value", "gev"],
  ["mixture", "mix"],
  ["trend, indexation, coinsurance", "scale"],
  ["aggregate loss, aggregate distribution, collective risk model", "DIST compound AGG_PANJER"],
  ["frequency severity, compound Poisson, FFT", "DIST compound AGG_PANJER"],
  ["convolution", "sum compound"],
  // Reinsurance
  [
    "attachment, attachment point, XoL, XS, cat XL, per risk XL",
    "REINS_XL REINS_TOWER REINS_LAYER_PRICE STOPLOSS_PREMIUM",
  ],
  ["excess of loss", "REINS_XL REINS_LAYER_PRICE REINS_TOWER"],
  ["rate on line, ROL, loss on line, payback, exhaustion", "REINS_TOWER REINS_LAYER_PRICE"],
  ["reinstatement, reinstatement premium, RIP", "REINS_LAYER_PRICE REINS_TOWER REINS_PROGRAMME"],
  ["deductible, excess point, retention, priority", "REINS_XL STOPLOSS_PREMIUM REINS_OPTIMAL REINS_EXPOSURE_CURVE"],
  ["SIR, self-insured retention", "layer retained DIST_LEV"],
  ["AAD, annual aggregate deductible, annual aggregate limit", "REINS_LAYER_PRICE REINS_TOWER REINS_PROGRAMME"],
  ["aggregate excess of loss, aggregate XL", "REINS_STOPLOSS"],
  ["net of reinsurance, gross to net, recoveries", "REINS_PROGRAMME REINS_XL retained"],
  ["proportional reinsurance, pro rata, cession, QS", "REINS_QUOTA REINS_SURPLUS"],
  ["sliding scale, profit commission, ceding commission, loss corridor, swing rate", "DIST_EXPECT"],
  ["burning cost, experience rating of a layer, as-if", "REINS_BURNING_COST REINS_LAYER_PRICE"],
  ["MBBEFD, first loss scale, Lloyd's curve", "REINS_EXPOSURE_CURVE REINS_EXPOSURE_RATE swissre"],
  ["ILF, increased limit factor", "PREMIUM_ILF DIST_LEV"],
  ["OEP, AEP, EP curve, event loss table, ELT", "AGG_EXCEEDANCE weighted"],
  ["optimisation", "REINS_OPTIMAL RUIN_DIVIDEND_BARRIER"],
  // Premiums and capital
  ["pure premium, risk premium, loss cost", "PREMIUM_NET REINS_LAYER_PRICE"],
  ["risk load, risk margin", "PREMIUM_SD PREMIUM_DISTORTION PREMIUM_COMPARE"],
  ["Wang transform, PH transform, spectral risk measure", "PREMIUM_DISTORTION"],
  ["Buehlmann, Buehlmann Straub", "CREDIBILITY_BUHLMANN_STRAUB"],
  ["solvency, Solvency II, SCR, economic capital", "RUIN_CAPITAL DIST_QUANTILE PORTFOLIO_CAPITAL RUIN_PROB"],
  ["capital requirement, free reserves, initial surplus", "RUIN_CAPITAL DIST_QUANTILE RUIN_PROB"],
  ["capital allocation, Euler allocation, diversification, co-TVaR", "PORTFOLIO_CAPITAL PORTFOLIO_ALLOCATE"],
  ["correlation, dependence, risk aggregation", "PORTFOLIO_CAPITAL PORTFOLIO_SAMPLE"],
  ["year loss table, YLT", "PORTFOLIO_ALLOCATE PORTFOLIO_SAMPLE"],
  ["Monte Carlo, random numbers, simulation", "DIST_SAMPLE RUIN_MC_PATHS PORTFOLIO_SAMPLE"],
  // Ruin
  ["probability of ruin, ruin probability, survival probability, probability of default", "RUIN_PROB"],
  ["insolvency, finite time ruin, Sparre Andersen", "RUIN_PROB RUIN_CAPITAL"],
  ["Pollaczek Khinchine", "RUIN_PROB RUIN_PANJER"],
  ["Lundberg exponent", "LUNDBERG_R LUNDBERG_R_DISCRETE"],
  ["severity of ruin", "RUIN_DEFICIT_CDF RUIN_DEFICIT_PDF RUIN_MAX_DEFICIT_CDF"],
  ["de Finetti", "RUIN_DIVIDEND_BARRIER RUIN_DIVIDENDS"],
];

export function tradeTermsOf(name: string): { term: string; place: number }[] {
  return TERMS.flatMap(([terms, names]) => {
    const place = names.split(" ").indexOf(name);
    return place < 0 ? [] : terms.split(", ").map((term) => ({ term, place }));
  });
}

export const NAMES_WITH_TERMS: readonly string[] = TERMS.flatMap(([, names]) => names.split(" "));
