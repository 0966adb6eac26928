(* How likely it is that many of some independent samples are in doubt. *)
From Coq Require Import Reals Lra Lia List.
From Taper Require Import Statement Functions Printed Chain.

Definition doubts (samples : list bool) : nat := length (filter (fun b => b) samples).

Fixpoint formula_tail (m p : R) (k : nat) : R :=
  match k with O => 1 | S fewer => formula_tail_step m p (INR k) (formula_tail m p fewer) end.

Definition many_doubts_are_rare : Prop :=
  forall (one : law bool) p m k, is_law one -> one indicator <= p ->
    independent m one (fun samples => indicator (k <=? doubts samples)%nat) <= formula_tail (INR m) p k.

(** The proof. *)

Lemma power_grows a p k : 0 <= a -> 0 <= p -> a ^ S k + INR (S k) * p * a ^ k <= (a + p) ^ S k.
Proof.
  intros. induction k; [simpl; lra |]. rewrite S_INR. cbn [pow] in *.
  assert (0 <= INR (S k) * p * a ^ k) by (repeat apply Rmult_le_pos; auto using pos_INR, pow_le). nra.
Qed.

Lemma closed_form m p k : formula_tail m p k = (m * p) ^ k / INR (fact k).
Proof.
  induction k; [simpl; lra |]. cbn [formula_tail pow]. unfold formula_tail_step. rewrite IHk, fact_simpl, mult_INR.
  field. split; apply not_0_INR; auto using fact_neq_0.
Qed.

Theorem binomial_tail : many_doubts_are_rare.
Proof.
  intros one p m k L rare. rewrite closed_form. revert k.
  assert (0 <= one indicator) by (rewrite <- (mean_const one L 0); apply L; intros; apply indicator_range).
  induction m; intros k. { destruct k; simpl; lra. }
  assert (N := independent_is_law m one L). destruct k.
  { simpl Nat.leb. rewrite (mean_const _ (independent_is_law (S m) one L)). simpl. lra. }
  change (independent (S m) one ?f) with (one (fun a => independent m one (fun rest => f (a :: rest)))).
  assert (0 <= INR m * p) by (generalize (pos_INR m); nra).
  assert (0 <= (INR m * p) ^ k / INR (fact k)).
  { apply Rmult_le_pos; [now apply pow_le | left; apply Rinv_0_lt_compat, INR_fact_lt_0]. }
  apply Rle_trans with (one (fun a => (INR m * p) ^ k / INR (fact k) * indicator a + (INR m * p) ^ S k / INR (fact (S k)))).
  - apply L. intros []; [generalize (IHm k) (IHm (S k)) | generalize (IHm (S k))]; unfold doubts; cbn [filter length indicator].
    + assert (0 <= independent m one (fun samples => indicator (S k <=? doubts samples)%nat)).
      { rewrite <- (mean_const _ N 0). apply N. intros. apply indicator_range. }
      unfold doubts in *. change (S k <=? S ?n)%nat with (k <=? n)%nat. lra.
    + lra.
  - rewrite (mean_linear one L), (mean_const one L). replace (INR (S m) * p) with (INR m * p + p) by (rewrite S_INR; ring).
    apply Rle_trans with (((INR m * p) ^ S k + INR (S k) * p * (INR m * p) ^ k) / INR (fact (S k))).
    + apply Rle_trans with ((INR m * p) ^ k / INR (fact k) * p + (INR m * p) ^ S k / INR (fact (S k))); [nra |].
      right. rewrite fact_simpl, mult_INR. field. split; apply not_0_INR; auto using fact_neq_0.
    + apply Rmult_le_compat_r; [left; apply Rinv_0_lt_compat, INR_fact_lt_0 | apply power_grows; lra].
Qed.
