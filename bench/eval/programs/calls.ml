let rec fib n = if n < 2 then n else fib (n - 1) + fib (n - 2)

let rec tak (x : int) y z =
  if y < x then tak (tak (x - 1) y z) (tak (y - 1) z x) (tak (z - 1) x y) else z

let bench n = fib n + tak (n - 8) (n - 16) (n - 24)

let () = Printf.printf "%d\n" (bench (int_of_string Sys.argv.(1)))
