package forecast

// Every number that steers the forecast stands here. Elsewhere there are only those of the calendar and of
// the formulas, and guards against rounding. Lengths of time are in years or months, so that one set serves
// daily, weekly and monthly plans. Many were chosen on the public sales that docs/service.md lists.

// How much history counts.
const (
	// ShortHistory is the number of periods below which sales are simply averaged.
	ShortHistory = 6
	// youngHistory is the number of periods up to which an item counts as newly launched.
	youngHistory = 2 * ShortHistory
	// yearsKept bounds the work. Older sales have faded from every estimate anyway.
	yearsKept = 7
	// fewestKept keeps enough periods where a year has only a few.
	fewestKept   = 36
	weeksPerYear = 52
	// daily is the number of periods a year from which the day of the week matters.
	daily = 360
)

// What a steady seller has never done before.
const (
	// fewestToJudge periods are needed to know what is usual.
	fewestToJudge = 8
	// steadyVariation is the largest standard deviation of a steady seller, as a share of its mean.
	steadyVariation = 0.5
	// fewestUnits keeps a handful of units from being called a spike, a gap, a launch or a large return.
	fewestUnits = 20
	// A steady seller's spike is spikeTimesUsual times its mean, spikeDeviations standard deviations
	// above it, and spikeTimesExcess times as far above it as any other period.
	spikeTimesUsual, spikeDeviations, spikeTimesExcess = 2, 6, 3
	// An uneven seller's period of over lumpRatio times the next counts as lumpCeiling times the next.
	// Taken whole, it would give a spread many times the mean. Such a gamma is almost surely
	// near 0, so the huge order would lower the reorder point.
	lumpRatio, lumpCeiling = 4, 3
	// With under ShortHistory sales to compare it with, a period must stand out by earlyLumpRatio.
	earlyLumpRatio = 25
	// A peak is a season's, and no spike, if sharedPeakShare of the other items, and at least
	// fewestSharing of them, sold sharedPeakRatio times their average in the same period.
	sharedPeakShare, fewestSharing, sharedPeakRatio = 0.4, 2, 1.5
	// gapDeviations is how many standard deviations the sales missed in a gap must come to.
	gapDeviations = 3
	// mostGaps is how many gaps of like length an item may have before they are just how it sells.
	mostGaps = 3
	// gapTimesOthers is how many times as long as the item's ordinary gaps an unusual one is.
	gapTimesOthers = 2
	// unitsPerItem scales a count of selling items, which varies far less than a count of units, before gaps are sought in it.
	unitsPerItem = 100
	// longestGap, in years, is a little over three months. After a longer one the item has stopped.
	longestGap = 0.27
	// launchShare is the share of the next periods' sales below which a first period was only a part of one.
	launchShare = 0.5
	// launchCompared is how many of the next periods that is judged by.
	launchCompared = 3
	// FewestLaunchDays with a sale show that a new item sells day by day, and not in a lump or two.
	FewestLaunchDays = 4
	// A return matters once it is returnShare of a usual period's sales. It undoes only a sale of at least that share of itself.
	returnShare = 0.5
	// An item has stopped once it has missed missedSales separate sales, in a silence that is
	// gapsOutlasted times as long as any from which it came back.
	missedSales, gapsOutlasted = 6, 1.5
	// An item is only asleep while its season stands below this share of what it was when the item sold.
	asleep = 0.33
	// dormantYears of silence end any item.
	dormantYears = 4
)

// The season.
const (
	// nearlyAYear of history shows a season, since an export of a year loses its part periods.
	nearlyAYear = 0.9
	// kernelReach, in years, parts a season's broad shape from its detail, such as a holiday week.
	kernelReach = 0.06
	// leastNoise is added to each item's noise when items are weighed, so that a few smooth ones do not set the season.
	leastNoise = 0.5
	// passingVariance is the size of the swings that items share and that do not return, such as the
	// weather's. Before a second year can tell, larger swings are taken for a season and smaller ones are not.
	passingVariance = 0.02
	// priorPairs is how many pairs of periods a year apart it takes to outweigh that first judgement.
	priorPairs = 5
	// A pattern's squared correlation from year to year must exceed so many times its squared standard error.
	// Among thousands of slow items many repeat a lump by chance, so they must show far more.
	sharedDoubt, ownDoubt, idleDoubt = 5, 3.5, 60
	// agreementDoubt is by how many standard errors items must agree before a single year of theirs is believed.
	agreementDoubt = 3
	// loadingVariance is how widely items differ in how strongly they follow a shared season.
	loadingVariance = 1
	// independentPerYear is the number of periods a year at which neighbouring periods no longer stray together.
	independentPerYear = 4
	// A period counts in a shared season if the items that cover it have leastCoverage of the most weight, and amount to fewestWitnesses.
	leastCoverage, fewestWitnesses = 0.05, 1.2
	// mostCorrelation keeps a season that repeats exactly from dividing by 0.
	mostCorrelation = 0.999
	// noticeableSeason is the root mean square distance of the indices from 1 at which an item is called seasonal.
	noticeableSeason = 0.05
	// A first year that a straight line explains beyond trendFit is growth, and not a season.
	trendFit = 0.7
	// offSeason is the index below which it is no surprise that an item sells nothing.
	offSeason = 0.5
	// leastIndex keeps a period out of season from having no demand at all.
	leastIndex = 0.01
	// leastExposure is the least share of a usual period from which a season is read.
	leastExposure = 0.2
)

// A gain is how much of an error a smoother takes into its level and into its trend.
type gain struct{ toLevel, toTrend float64 }

// monthlyGains are the smoothers on offer, from steady to nimble.
var monthlyGains = [...]gain{
	{0.015, 0}, {0.07, 0}, {0.2, 0}, {0.45, 0}, {0.85, 0},
	{0.15, 0.02}, {0.35, 0.06}, {0.7, 0.2},
}

// The level and the trend.
const (
	// monthlyDamping fades a trend, so that it adds no more than about a year's growth.
	monthlyDamping = 0.92
	// mostToTrend limits a smoother's gain for periods longer than a month.
	mostToTrend = 0.3
	// A trend is learnt after periodsBeforeTrend, and used after yearsForTrend.
	periodsBeforeTrend, yearsForTrend = 2, 0.25
	// trendFloor is the share of its level at which a falling line stops. Sales fade, and do not turn negative.
	trendFloor = 0.2
	// scoreHalfLife, in years, is how long a smoother is judged by an error.
	scoreHalfLife = 2
	// windowWeight is how much the error over a whole lead time counts beside that of one period.
	windowWeight = 0.3
	// evidence is how sharply smoothers are weighed: by their squared errors to the power of −evidence, given a year of months.
	evidence = 7
	// pilotItems are enough to rank the smoothers for a range.
	pilotItems = 200
	// The smoothers are ranked in rankingRounds. Each is credited with itemsGranted beforehand, so that
	// none is ruled out for an item whose own sales plainly need it.
	rankingRounds, itemsGranted = 15, 0.5
	// idleTrendCharge, times the share of periods with no sale, is charged to each smoother with a trend. Lumps look like trends.
	idleTrendCharge = 15
	// Far periods use a steadier blend, in which a smoother is charged farCharge times its gain. The forecast
	// moves half way to it in farHalfLife years. Otherwise a year's demand, and so the lot, would chase every swing.
	farHalfLife, farCharge = 0.33, 10
	// enoughSales separate sales make a level that is believed in full, and vouchingSales bear out a size of sale.
	enoughSales, vouchingSales = 6, 3
	// creditPerSale is how many times its borne-out part a level may grow for each separate sale after the first.
	creditPerSale = 2
	// negligibleShare is the part of a level whose sales need not be listed.
	negligibleShare = 0.01
	// promotedTrust is how much a promoted period counts in the usual level. At 0, an item
	// that is always on promotion would have no level.
	promotedTrust = 0.03
)

// The spread.
const (
	// spreadHalfLife, in years, is how long an error counts in the spread.
	spreadHalfLife = 2.5
	// leastSize, as a share of the item's average, keeps an error against a forecast near 0 from blowing up the spread.
	leastSize = 0.2
	// absoluteShare of the variance comes from absolute errors, which one large error sways less than squared ones.
	absoluteShare = 0.5
	// A level that was learnt from n periods is itself off. That adds learningError/n to the variance of an error, as a share.
	learningError = 1.75
	// errorsPerPrecision is how many errors make the logarithm of their variance known to within 1. It is 2 for normal errors.
	errorsPerPrecision = 2.2
	// guessedVariation stands in for the errors that a history under ShortHistory does not have yet.
	guessedVariation = 0.5
	// sizePower is the power of the mean by which the variance per unit sold grows from item to item.
	sizePower = 0.5
	// usualExponent is the spread exponent of a range with nothing to show, and counts as rangeWindows items.
	usualExponent, rangeWindows = 0.6, 3
	// itemWindows is how many separate lead times an item needs for its own exponent to count half.
	itemWindows = 80
	// largestError, in average errors, keeps one item from making a period look hard for all.
	largestError = 6
	// difficultyDoubt is as ownDoubt, for the times of year in which an item's own errors are large.
	difficultyDoubt = 2.5
	// leastDifficulty keeps an easy time of year from losing most of its spread.
	leastDifficulty = 0.6
	// largestToCome, times the largest sale so far, is the most that a period is taken to sell.
	largestToCome = 1.5
	// slowPerPeriod is the most whole units a period that are treated as counts.
	slowPerPeriod = 20
)

// Promotions and weekdays.
const (
	// baselineHalfLife, in years, is how near to a promotion the sales are that it is set against.
	baselineHalfLife = 0.125
	// liftHalfLife, in years, is short because the kind of promotion changes.
	liftHalfLife = 0.35
	// liftVariation is how much promotions are taken to differ before an item has shown it.
	liftVariation = 0.3
	// promotedVariance is how many times the usual variance a promoted period has, before a range has shown it.
	promotedVariance = 3
	// rangePromotions is how many promoted periods an item needs for its own variance in them to count half.
	rangePromotions = 25
	// weekdayHalfLife, in years, lets a change of opening days come through.
	weekdayHalfLife = 0.4
	// weekdayVariance is how widely items are expected to differ in a weekday's index.
	weekdayVariance = 0.1
	// A population is fitted in populationRounds. Its variance keeps leastPopulationVariance of what was expected.
	populationRounds, leastPopulationVariance = 4, 0.01
	// ownStanding is the share of its squared distance from the others that an item adds to the
	// variance between items. So one that is plainly different is not pulled to them.
	ownStanding = 0.15
)

// Borrowing from another item.
const (
	// LikeLevelYears of its own sales replace a borrowed level. The two count the same half way.
	LikeLevelYears = 0.5
	// LikeSeasonYears of its own sales replace a borrowed season, which starts to fade after the first year.
	LikeSeasonYears = 2
	// LikeUnits is how many units the ratio of the two items' forecasts counts for, beside the ratio of their sales.
	LikeUnits = 10
)

// TypedVariation is the most that a figure typed by the planner is taken to be off, as a
// share of it, unless the item's usual spread says more.
const TypedVariation = 0.25
