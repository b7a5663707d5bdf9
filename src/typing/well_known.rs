//! Names that are known with no class path. A test holds them against the standard library, cats, ZIO and circe.

/// Methods whose functions are all total.
pub const TOTAL_METHODS: &str = "\
    allMatch anyMatch bimap bracket by cata catchAll catchAllCause computeIfAbsent contramap corresponds count \
    distinctBy dropWhile emap emapTry ensure ensureOr evalMap evalTap exists existsM filter filterInPlace filterKeys \
    filterNot filterOrElse filterOrFail filterZIO find findLast findM flatMap flatMapError flatMapF flatMapInPlace \
    flatMapN flatTap flatTraverse fold foldCause foldCauseZIO foldF foldLeft foldLeftM foldM foldMap foldMapM \
    foldRight foldZIO forEach forall forallM foreach foreachDiscard foreachEntry foreachPar foreachParDiscard \
    fproduct getAndUpdate groupBy groupByNel groupByNem groupMap groupMapReduce guaranteeCase handleError \
    handleErrorWith ifPresent imap indexWhere instance iterate iterateUntil iterateWhile lastIndexWhere leftFlatMap \
    leftMap map map2 mapAttempt mapBoth mapConserve mapError mapF mapFilter mapInPlace mapN mapValues mapZIO maxBy \
    maxByOption maximumByOption minBy minByOption minimumByOption modify nonEmptyTraverse noneMatch onComplete \
    orDieWith parFlatTraverse parMapN parTraverse parTraverseN parTraverse_ partition partitionEither partitionMap \
    pipe redeem redeemWith reduce reduceLeft reduceLeftOption reduceMap reduceOption reduceRight removeIf \
    repeatUntil repeatWhile retryUntil retryWhile scan scanLeft scanRight segmentLength semiflatMap semiflatTap \
    serviceWith serviceWithZIO show sortBy sortInPlaceBy sortWith span subflatMap tabulate tailRecM takeWhile tap \
    tapBoth tapEach tapEither tapError thenAccept thenApply thenCompose transform transformWith traverse \
    traverseFilter traverseVoid traverse_ unfold unlift update updateAndGet updateWith updatedWith use valueOr \
    withFilter zipWith";

/// Objects whose `apply` takes a total function.
pub const TOTAL_CONSTRUCTORS: &str = "Cokleisli Kleisli Reader ReaderT State StateT";

/// Methods of which some take a partial function.
pub const PARTIAL_METHODS: &str = "\
    andThen applyOrElse collect collectFirst compose cond condOpt orElse recover recoverWith";

/// Types with one abstract method, which a literal can only stand for as a total function.
pub const SINGLE_METHOD_TYPES: &str = "\
    BiConsumer BiFunction BiPredicate BinaryOperator Comparator Consumer Conversion Encoder Eq Equiv Function \
    KeyEncoder Order Ordering Predicate Semigroup Show ToIntFunction UnaryOperator";

/// Methods that take any value, so that only the type that is wanted of the call says what a literal is.
pub const VALUE_METHODS: &str = "\
    -> :: +: :+ += add addOne append enqueue getOrElse getOrElseUpdate of offer prepend pure push put putIfAbsent set \
    succeed successful updated";

/// Generic classes of the JDK with a method to override. No class path holds the JDK.
pub const JDK_PARENTS: &str = "BiFunction Callable Function InheritableThreadLocal IntFunction Supplier ThreadLocal";

/// In these classes of ZIO, `find` or `foldLeft` takes a partial function.
pub const RARE_OWNERS: &str = "zio.Cause zio.stm.TMap";

/// Whether a call of `find` or `foldLeft` may be on one of those, by the words of the call and of its file.
pub fn may_be_rare<'t>(mut call: impl Iterator<Item = &'t str>, file: &str) -> bool {
    call.any(|word| lists("Cause Fail Die Interrupt Stackless", word)) || file.contains(".stm")
}

/// Class files do not show aliases.
pub fn aliased_class(name: &str) -> &str {
    match name {
        "ValidatedNel" | "ValidatedNec" => "Validated",
        "Reader" | "ReaderT" => "Kleisli",
        "Task" | "UIO" | "RIO" | "URIO" => "ZIO",
        _ => name,
    }
}

pub fn lists(names: &str, name: &str) -> bool {
    names.split(' ').any(|listed| listed == name)
}
