package dev.tuplegraph.language.internal.parse;

import java.util.Arrays;
import java.util.Set;
import java.util.concurrent.atomic.AtomicLong;
import org.antlr.v4.runtime.ParserRuleContext;
import org.antlr.v4.runtime.TokenStream;
import org.antlr.v4.runtime.atn.ATNConfig;
import org.antlr.v4.runtime.atn.ATNConfigSet;
import org.antlr.v4.runtime.atn.ParserATNSimulator;
import org.antlr.v4.runtime.atn.PredictionContextCache;
import org.antlr.v4.runtime.atn.PredictionMode;
import org.antlr.v4.runtime.dfa.DFA;
import org.antlr.v4.runtime.dfa.DFAState;
import org.neo4j.cypher.internal.parser.v5.Cypher5Parser;

/**
 * Chooses between the grammar's alternatives, with a budget of work for one statement and a cache
 * of bounded size for all.
 */
final class Predictor extends ParserATNSimulator {
  static final long MAX_CACHE_WEIGHT = 500_000;

  /** What a state weighs beside its readings, which weigh 1 each. */
  private static final int STATE_WEIGHT = 30;

  private static volatile Cache shared = new Cache();

  /** What earlier statements taught. Every new shape of text adds to it. */
  private static final class Cache {
    final DFA[] decisions = new DFA[Cypher5Parser._ATN.getNumberOfDecisions()];
    final PredictionContextCache contexts = new PredictionContextCache();
    final AtomicLong weight = new AtomicLong();

    Cache() {
      Arrays.setAll(decisions, i -> new DFA(Cypher5Parser._ATN.getDecisionState(i), i));
    }
  }

  private final Cache cache;
  private final Budget budget;
  private final int exactFrom;

  private Predictor(Cypher5Parser parser, Cache cache, Budget budget, int exactFrom) {
    super(parser, Cypher5Parser._ATN, cache.decisions, cache.contexts);
    this.cache = cache;
    this.budget = budget;
    this.exactFrom = exactFrom;
  }

  /**
   * Choices before the word at {@code exactFrom} ignore the rules around them, and can be cached.
   */
  static Predictor of(Cypher5Parser parser, Budget budget, int exactFrom) {
    return new Predictor(parser, shared, budget, exactFrom);
  }

  static long cacheWeight() {
    return shared.weight.get();
  }

  @Override
  public int adaptivePredict(TokenStream input, int decision, ParserRuleContext outer) {
    setPredictionMode(input.index() < exactFrom ? PredictionMode.SLL : PredictionMode.LL);
    return super.adaptivePredict(input, decision, outer);
  }

  @Override
  protected ATNConfigSet computeReachSet(ATNConfigSet readings, int type, boolean fullContext) {
    budget.follow(readings);
    return super.computeReachSet(readings, type, fullContext);
  }

  @Override
  protected void closureCheckingStopState(
      ATNConfig config,
      ATNConfigSet configs,
      Set<ATNConfig> busy,
      boolean collectPredicates,
      boolean fullContext,
      int depth,
      boolean endIsEmpty) {
    budget.step();
    super.closureCheckingStopState(
        config, configs, busy, collectPredicates, fullContext, depth, endIsEmpty);
  }

  @Override
  @SuppressWarnings("ReferenceEquality") // An equal state comes back if the cache had it.
  protected DFAState addDFAState(DFA dfa, DFAState state) {
    DFAState kept = super.addDFAState(dfa, state);
    if (kept == state
        && state != ERROR
        && cache.weight.addAndGet(state.configs.size() + STATE_WEIGHT) > MAX_CACHE_WEIGHT
        && shared == cache) {
      shared = new Cache();
    }
    return kept;
  }
}
