<?xml version="1.0" encoding="UTF-8"?>
<certificationProblem><input><trsInput><trs><rules>
<rule><lhs><funapp><name>f</name><arg><funapp><name>g</name><arg><funapp><name>a</name></funapp></arg></funapp></arg><arg><funapp><name>g</name><arg><funapp><name>a</name></funapp></arg></funapp></arg></funapp></lhs><rhs><funapp><name>f</name><arg><funapp><name>h</name><arg><funapp><name>b</name></funapp></arg></funapp></arg><arg><funapp><name>h</name><arg><funapp><name>b</name></funapp></arg></funapp></arg></funapp></rhs></rule>
<rule><lhs><funapp><name>g</name><arg><var>x</var></arg></funapp></lhs><rhs><funapp><name>h</name><arg><var>x</var></arg></funapp></rhs></rule>
<rule><lhs><funapp><name>a</name></funapp></lhs><rhs><funapp><name>b</name></funapp></rhs></rule>
<rule><lhs><funapp><name>k</name><arg><var>x</var></arg></funapp></lhs><rhs><funapp><name>k</name><arg><funapp><name>k</name><arg><var>x</var></arg></funapp></arg></funapp></rhs></rule>
<rule><lhs><funapp><name>h</name><arg><var>x</var></arg></funapp></lhs><rhs><funapp><name>g</name><arg><var>x</var></arg></funapp></rhs></rule></rules></trs></trsInput></input><cpfVersion>2.1</cpfVersion><proof><crProof><developmentClosed>0</developmentClosed></crProof></proof><origin><proofOrigin><tool><name>dwindle</name><version></version></tool></proofOrigin></origin></certificationProblem>
