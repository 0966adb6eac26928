(* What Z3 is told of ln, the root, cos, sin and pi, as Printed.v states it. *)
From Coq Require Import RMicromega Reals Lra Lia List.
From Coquelicot Require Import Coquelicot.
From Interval Require Import Tactic.
From Taper Require Import Statement Calculus Functions Printed Taylor.

Lemma ln_product_holds : axiom_ln_product.
Proof. exact ln_mult. Qed.

Lemma ln_scaling_holds : axiom_ln_scaling.
Proof.
  intros x n ?. unfold two_to_the. rewrite powerRZ_Rpower by lra. unfold Rpower.
  rewrite ln_mult, ln_exp by positive. ring.
Qed.

Lemma ln_increasing_holds : axiom_ln_increasing.
Proof. exact ln_le. Qed.

Lemma ln_tangent_holds : axiom_ln_tangent.
Proof.
  intros x y ? ?. rewrite <- ln_div by lra. replace ((y - x) / x) with (y / x - 1) by (field; lra).
  apply ln_below_tangent. positive.
Qed.

Lemma square_root_holds : axiom_square_root.
Proof. intros x positive. generalize (sqrt_pos x) (sqrt_sqrt x positive). lra. Qed.

Lemma cos_range_holds : axiom_cos_range.
Proof. exact COS_bound. Qed.

Lemma cos_slope_holds : axiom_cos_slope.
Proof.
  assert (ordered : forall a b, a <= b -> - (1 * (b - a)) <= cos b - cos a <= 1 * (b - a)).
  { intros a b order. apply Rabs_le_between, (slope_at_most cos (fun x => - sin x)); auto; intros x _.
    - auto_derive; auto. ring.
    - rewrite Rabs_Ropp. apply Rabs_le, SIN_bound. }
  intros x y. generalize (ordered x y) (ordered y x). unfold Rmax. destruct Rle_dec; lra.
Qed.

Lemma cos_as_sine_holds : axiom_cos_as_sine.
Proof.
  intros u. rewrite <- sin_shift. repeat split.
  - f_equal. lra.
  - rewrite <- sin_neg. f_equal. lra.
  - rewrite <- (Ropp_involutive (sin (PI / 2 - _))), <- (neg_sin (PI / 2 - _)). do 2 f_equal. lra.
  - rewrite <- (sin_PI_x (PI / 2 - _)), <- (sin_period (PI * _) 1). f_equal. simpl. lra.
Qed.

Lemma sine_range_holds : axiom_sine_range.
Proof. intros v ?. generalize PI_RGT_0. split; [apply sin_ge_0; nra | apply SIN_bound]. Qed.

(** Enclosures. Each is checked at 64 bits more than its ends have. *)

Ltac bits_of bound := lazymatch bound with context [2 ^ ?bits] => bits | _ => constr:(16%nat) end.

Ltac by_intervals :=
  lazymatch goal with |- ?low <= ?term /\ _ <= ?high =>
    let low_bits := bits_of low in
    let high_bits := bits_of high in
    let bits := eval compute in (Pos.of_nat (Nat.max low_bits high_bits + 64)) in
    lazymatch term with
    | normal_tail _ => unfold normal_tail, density; integral with (i_prec bits, i_degree 30)
    | two_to_the _ => unfold two_to_the; simpl; lra
    | _ => rewrite ?ln_1, ?sqrt_1; try interval with (i_prec bits); lra
    end
  end.

(** Polynomials. A printed one and its derivative are read, from the right, into one list of terms. *)

Record term := { coefficient : R; derived : R; degree : nat }.

Fixpoint plus_terms (factor : term -> R) (shift : nat) (terms : list term) (start x : R) : R :=
  match terms with
  | nil => start
  | t :: rest => plus_terms factor shift rest start x + factor t * x ^ (shift + degree t)
  end.

(* Gives `continue` the terms, and as functions of x the starts that are left of p and q. *)
Ltac read_terms x p q continue :=
  let rec read p q :=
    lazymatch q with
    | ?q_start + ?d * x ^ ?k =>
        lazymatch p with ?p_start + ?c * x ^ _ =>
          lazymatch read p_start q_start with (?terms, ?f, ?g) => constr:((Build_term c d k :: terms, f, g)) end
        end
    | _ => lazymatch (eval pattern x in p) with ?f _ =>
           lazymatch (eval pattern x in q) with ?g _ => constr:((@nil term, f, g)) end end
    end in
  lazymatch read p q with (?terms, ?f, ?g) => continue terms f g end.

(* lra is slow on numbers of thousands of bits, so those are compared by computing with fractions. *)
Ltac as_fraction x :=
  lazymatch x with
  | IZR ?z => constr:(CZ z)
  | ?a * ?b => let a := as_fraction a in let b := as_fraction b in constr:(CMult a b)
  | ?a - ?b => let a := as_fraction a in let b := as_fraction b in constr:(CMinus a b)
  | ?a / ?b => let a := as_fraction a in let b := as_fraction b in constr:(CMult a (CInv b))
  | ?a ^ ?n => let a := as_fraction a in constr:(CPow a (inr n))
  end.

Lemma fractions_le a b : QArith_base.Qle_bool (Q_of_Rcst a) (Q_of_Rcst b) = true ->
  R_of_Rcst a <= R_of_Rcst b.
Proof. rewrite <- !Q_of_RcstR. apply Qle_true. Qed.

Lemma fractions_eq a b : QArith_base.Qeq_bool (Q_of_Rcst a) (Q_of_Rcst b) = true ->
  R_of_Rcst a = R_of_Rcst b.
Proof. rewrite <- !Q_of_RcstR. apply Qeq_true. Qed.

Ltac by_numbers :=
  cbn [coefficient derived degree];
  lazymatch goal with
  | |- ?a <= ?b => let a := as_fraction a in let b := as_fraction b in refine (fractions_le a b _)
  | |- ?a = ?b => let a := as_fraction a in let b := as_fraction b in refine (fractions_eq a b _)
  end; vm_compute; reflexivity.

Ltac for_each_term := repeat (refine (Forall_cons _ _ _); [by_numbers |]); apply Forall_nil.

Lemma ln_instance terms f g n Y slope y :
  let p x := plus_terms coefficient 1 terms (f x) x in
  let p' x := plus_terms derived 0 terms (g x) x in
  0 <= y <= Y ->
  (forall s, 0 <= s <= Y ->
     (0 = 0 /\ Y < 1) /\ 1 + (1 - s) * p' s - 0 <= s ^ n /\ 0 - (1 + (1 - s) * p' s) <= s ^ n) ->
  slope_is f g -> f 0 = 0 ->
  List.Forall (fun t => derived t = coefficient t * IZR (Z.of_nat (S (degree t)))) terms ->
  Y ^ n <= slope * (IZR (Z.of_nat (S n)) * (1 - Y)) ->
  p y - ln (1 - y) <= slope * y /\ ln (1 - y) - p y <= slope * y.
Proof.
  intros p p' inside residual start at_0 each large. rewrite <- INR_IZR_INZ in large.
  assert (Y < 1) by apply (residual y inside). assert (0 < INR (S n)) by (apply lt_0_INR; lia).
  assert (near : Rabs (p y - ln (1 - y)) <= Y ^ n / (INR (S n) * (1 - Y)) * y).
  { apply (ln_comparison p p'); auto.
    - clear residual. induction each; auto. apply plus_power; auto. now rewrite INR_IZR_INZ.
    - clear - at_0. unfold p. clear p. induction terms; simpl; lra.
    - intros s ?%residual. apply Rabs_le. lra. }
  apply Rabs_le_between in near. apply Rle_div_l in large; nra.
Qed.

Ltac by_ln_comparison :=
  intros y inside residual;
  lazymatch type of residual with forall s, _ -> _ /\ 1 + (1 - s) * @?q s - 0 <= s ^ ?n /\ _ =>
  lazymatch goal with |- ?p - _ <= ?slope * _ /\ _ =>
    let q := eval cbv beta in (q y) in
    read_terms y p q ltac:(fun terms f g => apply (ln_instance terms f g n _ slope y inside residual))
  end end;
  clear; [intro; auto_derive; [exact I | lra] | lra | for_each_term | by_numbers].

Lemma oscillator_instance terms f g c n X a v error x :
  let p x := plus_terms coefficient 2 terms (f x) x in
  let p'' x := plus_terms derived 0 terms (g x) x in
  0 <= x <= X ->
  (forall s, 0 <= s <= X -> p'' s + p s - 0 <= c * s ^ n /\ 0 - (p'' s + p s) <= c * s ^ n) ->
  (forall s, f s = a + v * s + g 0 / 2 * s ^ 2 + (g 1 - g 0) / 6 * s ^ 3 /\ g s = g 0 + (g 1 - g 0) * s) ->
  List.Forall (fun t => derived t = coefficient t * IZR (Z.of_nat (2 + degree t)) * IZR (Z.of_nat (1 + degree t))) terms ->
  0 <= c /\ c * X ^ (2 + n) <= error * (IZR (Z.of_nat (1 + n)) * IZR (Z.of_nat (2 + n))) ->
  p x - (a * cos x + v * sin x) <= error /\ a * cos x + v * sin x - p x <= error.
Proof.
  intros p p'' inside residual cubic each [? large]. rewrite <- !INR_IZR_INZ in large.
  assert (exists p', slope_is p p' /\ slope_is p' p'' /\ p 0 = a /\ p' 0 = v) as (p' & first & second & <- & <-).
  { clear - cubic each. induction each as [| t rest scaled _ (p' & first & second & at_0 & slope_0)].
    - exists (fun s => v + g 0 * s + (g 1 - g 0) / 2 * s ^ 2). unfold p, p''. cbn [plus_terms].
      repeat apply conj; try (generalize (cubic 0); lra); intro s.
      + eapply is_derive_ext; [symmetry; apply cubic |]. auto_derive; auto. field.
      + rewrite (proj2 (cubic s)). auto_derive; auto. field.
    - exists (fun s => p' s + coefficient t * INR (2 + degree t) * s ^ S (degree t)).
      rewrite <- !INR_IZR_INZ in scaled. repeat apply conj.
      1, 2: now apply plus_power.
      all: unfold p; cbn [plus_terms pow Nat.add]; lra. }
  assert (near := oscillator p p' p'' c n x first second ltac:(lra)
                    ltac:(intros s ?; apply Rabs_le; generalize (residual s); lra)).
  enough (c * x ^ S (S n) / (INR (S n) * INR (S (S n))) <= error) by (apply Rabs_le_between in near; lra).
  apply Rle_div_l. { apply Rmult_lt_0_compat; apply lt_0_INR; lia. }
  eapply Rle_trans; [| exact large]. now apply Rmult_le_compat_l, pow_incr.
Qed.

Ltac by_oscillator :=
  intros x inside residual;
  lazymatch type of residual with forall s, _ -> @?q s + _ - 0 <= ?c * s ^ ?n /\ _ =>
  lazymatch goal with |- ?p - (?a * _ + ?v * _) <= ?error /\ _ =>
    let q := eval cbv beta in (q x) in
    read_terms x p q ltac:(fun terms f g => apply (oscillator_instance terms f g c n _ a v error x inside residual))
  end end;
  clear; [intro; lra | for_each_term | split; by_numbers].
