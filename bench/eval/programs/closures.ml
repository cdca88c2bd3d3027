let compose f g = fun x -> f (g x)

let adder k = fun x -> (x + k) mod 1000003

let rec chain k f = if k = 0 then f else chain (k - 1) (compose (adder k) f)

let twice f = fun x -> f (f x)

let rec turns n x = if n = 0 then x else turns (n - 1) (twice (chain 100 (adder n)) x)

let bench n = turns n 0

let () = Printf.printf "%d\n" (bench (int_of_string Sys.argv.(1)))
