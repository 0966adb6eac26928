(* The meaning of each function that Z3 leaves uninterpreted, beside Coq's own ln, sqrt, cos, sin and PI. *)
From Coq Require Import Reals.
From Coquelicot Require Import Coquelicot.
From Flocq Require Export Zaux Raux.
From Taper Require Import Statement.
Open Scope R_scope.

Definition normal_tail (x : R) : R := 1/2 - RInt density 0 x.

Definition two_to_the (n : Z) : R := powerRZ 2 n.

Definition trunc (x ulp : R) : R := IZR (Zfloor (x / ulp)) * ulp.
Definition on_grid (x ulp : R) : Prop := exists n : Z, x = IZR n * ulp.

(* The whole e with 2^(e-1) <= x < 2^e. *)
Definition bit_length (x : R) : Z := mag radix2 x.

Definition leading_zeros (u : R) : Z := - bit_length u.
Definition boost (u : R) : Z := Z.max 0 (-5 - bit_length (1 - u)).
Definition floor_log4 (z : R) : Z := (bit_length z - 1) / 2.
Definition ceil_log2 (x : R) : R := IZR (1 - bit_length (/ x)).

(* Each layer lowers the height, so as many steps as the height are enough. *)
Fixpoint layers (steps : nat) (height : Z) : Z :=
  match steps with
  | O => 0
  | S fewer => if (2 <? height)%Z then 1 + layers fewer (height - height / 3) else 0
  end.
Definition adder_layers (height : R) : R := IZR (layers (Z.to_nat (Zfloor height)) (Zfloor height)).
