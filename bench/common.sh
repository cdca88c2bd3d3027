# shellcheck shell=bash
# What the benchmark scripts share.

# Makes the folder $scratch, which is removed on exit.
make_scratch() {
  scratch=$(mktemp -d)
  trap 'rm -rf "$scratch"' EXIT
}

# cpu_seconds RUNS OUTPUT COMMAND... prints the least CPU time of RUNS runs, and leaves the
# command's standard output in the file OUTPUT.
cpu_seconds() {
  local runs=$1 output=$2 TIMEFORMAT='%3U %3S' run
  shift 2
  for ((run = 0; run < runs; run++)); do
    { time "$@" >"$output" 2>&3; } 3>&2 2>&1
  done | awk '{ t = $1 + $2; if (NR == 1 || t < best) best = t } END { printf "%.3f", best }'
}

ratio() { awk -v a="$1" -v b="$2" 'BEGIN { printf "%.2f", a / b }'; }

geometric_mean() {
  printf '%s\n' "$@" | awk '{ sum += log($1) } END { printf "%.2f", exp(sum / NR) }'
}

# median_milliseconds RUNS COMMAND-LINE prints the median time from start to exit.
median_milliseconds() {
  hyperfine --shell none --warmup $(($1 / 10)) --runs "$1" --export-csv "$scratch/times.csv" "$2" &>/dev/null
  awk -F, 'NR == 2 { printf "%.2f", $(NF - 4) * 1000 }' "$scratch/times.csv"
}
