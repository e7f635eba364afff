package dev.tuplegraph.schema.internal.draft;

import java.util.function.Predicate;

/** A validator: code that a value or row must pass, and the words that describe it. */
public record Check<T>(String rule, Predicate<T> test) {}
