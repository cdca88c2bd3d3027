type tree = Leaf | Node of tree * int * tree

let rec build depth x =
  if depth = 0 then Leaf else Node (build (depth - 1) (2 * x), x, build (depth - 1) ((2 * x) + 1))

let rec total = function Leaf -> 0 | Node (left, x, right) -> total left + x + total right

let rec churn n sum = if n = 0 then sum else churn (n - 1) (sum + total (build 14 n))

let bench n =
  let kept = build 18 1 in
  let before = total kept in
  let churned = churn n 0 in
  before + churned + total kept

let () = Printf.printf "%d\n" (bench (int_of_string Sys.argv.(1)))
