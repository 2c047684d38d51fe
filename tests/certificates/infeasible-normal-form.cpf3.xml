<?xml version="1.0" encoding="UTF-8"?>
<certificationProblem><cpfVersion>3.0</cpfVersion><lookupTables/><input><infeasibilityInput><ctrs><conditionType><oriented/></conditionType><rules>
<rule><funapp><name>f</name><var>x</var></funapp><funapp><name>a</name></funapp></rule>
<rule><funapp><name>g</name><var>x</var></funapp><var>x</var></rule></rules></ctrs><infeasibilityQuery>
<rule><funapp><name>b</name></funapp><var>x</var></rule>
<rule><funapp><name>f</name><var>y</var></funapp><var>x</var></rule></infeasibilityQuery></infeasibilityInput></input><property><infeasibility/></property><answer><yes/></answer><proof>
<infeasibilityProof><infeasibleRhssEqual><funapp><name>b</name></funapp><funapp><name>f</name><var>y</var></funapp><var>x</var><nonjoinabilityProof><nonjoinableGroundNF>
<nonreachabilityProof><nonreachableTcap/></nonreachabilityProof></nonjoinableGroundNF></nonjoinabilityProof></infeasibleRhssEqual></infeasibilityProof></proof><metaInformation><toolInfos><toolInfo>dwindle</toolInfo></toolInfos></metaInformation></certificationProblem>
